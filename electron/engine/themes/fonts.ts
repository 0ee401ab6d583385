/**
 * The bundled font families. Each is cut by script, so a reader loads only the letters of the page's language. Text has
 * a regular, an italic and a bold face, and headings the bold one alone.
 */
import atkinson from "@fontsource/atkinson-hyperlegible-next/unicode.json";
import fraunces from "@fontsource/fraunces/unicode.json";
import inter from "@fontsource/inter/unicode.json";
import lora from "@fontsource/lora/unicode.json";
import sourceSans from "@fontsource/source-sans-3/unicode.json";
import sourceSerif from "@fontsource/source-serif-4/unicode.json";
import { BUNDLED_FONTS, type BundledFont } from "../../../shared/language/design";
import type { Asset } from "../api/site";
import { stylesheetTag, textAsset } from "../fragments/assets";
import { ASSET_FOLDER } from "../map/segments";
import type { PageContext } from "../page/context";

/** The characters of each family, by script. */
const RANGES: Record<BundledFont, Record<string, string>> = {
  Inter: inter,
  "Source Sans 3": sourceSans,
  "Atkinson Hyperlegible Next": atkinson,
  "Source Serif 4": sourceSerif,
  Lora: lora,
  Fraunces: fraunces,
};

/** Where ranges overlap, a browser tries the last one first. vendor.json lists the same scripts and faces. */
const SCRIPTS = ["cyrillic", "greek", "vietnamese", "latin-ext", "latin"];
const FACES = { text: ["400-normal", "400-italic", "600-normal"], headings: ["600-normal"] };

type FontUse = keyof typeof FACES;

const FAMILIES = Object.keys(BUNDLED_FONTS) as BundledFont[];

/** The bundled family that a name in a font list stands for, in any case and with or without quotes. */
export function bundledFontNamed(name: string): BundledFont | undefined {
  const bare = name.replace(/["']/g, "").trim().toLowerCase();
  return FAMILIES.find((family) => family.toLowerCase() === bare);
}

interface FontSheet {
  readonly name: string;
  readonly css: string;
  readonly files: readonly Asset[];
}

function makeSheet(family: BundledFont, use: FontUse): FontSheet {
  const id = family.toLowerCase().replaceAll(" ", "-");
  const vendor = (file: string, path: string): Asset => ({
    file: `${ASSET_FOLDER}/fonts/${file}`,
    source: { kind: "vendor", path: `@fontsource/${id}/${path}` },
  });
  // The Open Font License asks that it go with the fonts.
  const files = [vendor(`${id}-licence.txt`, "LICENSE")];
  let css = "";
  for (const script of SCRIPTS.filter((each) => RANGES[family][each])) {
    for (const face of FACES[use]) {
      const [weight, style] = face.split("-");
      const file = `${id}-${script}-${face}.woff2`;
      files.push(vendor(file, `files/${file}`));
      css += `@font-face{font-family:"${family}";font-weight:${weight};font-style:${style};font-display:swap;`;
      css += `src:url(${file});unicode-range:${RANGES[family][script]}}\n`;
    }
  }
  return { name: `fonts/${id}${use === "text" ? "" : `-${use}`}.css`, css, files };
}

const sheets = new Map<string, FontSheet>();

/** Exports a family, and gives the tag that loads it. */
export function fontTag(page: PageContext, family: BundledFont, use: FontUse): string {
  const sheet = sheets.get(family + use) ?? makeSheet(family, use);
  sheets.set(family + use, sheet);
  for (const asset of sheet.files) page.output.assets.set(asset.file, asset);
  return stylesheetTag(textAsset(page, sheet.name, sheet.css));
}
