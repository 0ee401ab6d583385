/**
 * The fonts of formulas, for a reader whose machine has no maths font. build/maths-font.mjs cuts STIX Two Math by the
 * ranges in maths-font.json, and a browser fetches only the pieces that a page shows.
 *
 * A browser stretches a sign only with the piece that has the space, which is the core. So the rarer signs that stretch
 * have no piece of their own. A page that shows one gets a larger core, which has them all.
 * The core has small Greek letters upright as well, because Chromium fetches those to show them in italic.
 */
import { vendorAsset } from "../fragments/assets";
import type { PageContext } from "../page/context";
import ranges from "./maths-font.json";

const RARE_STRETCHY = new RegExp(
  `<mo\\b[^<>]*>[${ranges.stretchy.replace(/\w+/g, "\\u{$&}").replaceAll(",", "")}]`,
  "u",
);

const face = (family: string, file: string, range?: string) =>
  `@font-face{font-family:"${family}";font-display:swap;src:url(${file})${range ? `;unicode-range:${range}` : ""}}`;

/** Exports the fonts, and gives the rules that load them, with a name for the style sheet that has those rules. */
export function fontsFor(page: PageContext, html: string): { name: string; faces: string } {
  const isLarge = RARE_STRETCHY.test(html);
  const { core, stretchy } = ranges;
  // Where ranges overlap, a browser tries the last one first.
  const pieces = {
    ...ranges.pieces,
    ...(isLarge ? { "large-core": `${core},${stretchy}` } : { core }),
  };
  const faces = Object.entries(pieces).map(([name, range]) => {
    vendorAsset(page, `maths/${name}.woff2`, `maths-font/${name}.woff2`);
    return face("Wedge Maths", `${name}.woff2`, range.replace(/^|,/g, "$&U+"));
  });
  vendorAsset(page, "maths/roundhand.woff2", "katex/dist/fonts/KaTeX_Script-Regular.woff2");
  // The Open Font License asks that it go with the fonts.
  vendorAsset(page, "maths/licence.txt", "maths-font/licence.txt");
  return { name: isLarge ? "large" : "maths", faces: faces.join("") + face("Wedge Roundhand", "roundhand.woff2") };
}

/** A maths font has one script alphabet, which `\mathcal` takes. The font for `\mathscr` has its capitals at A to Z. */
export const withRoundhand = (mathml: string): string =>
  mathml.replace(/<mi class="mathscr([^"]*)">(\p{Lu})</gu, (_whole, classes: string, capital: string) => {
    return `<mi class="wedge-roundhand${classes}" mathvariant="normal">${capital.normalize("NFKC")}<`;
  });
