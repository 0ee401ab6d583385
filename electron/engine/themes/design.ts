/** What the author chose over the theme's own look: `accentColor`, `siteFont`, `headingFont` and `colorScheme`. */
import { BUNDLED_FONTS, type BundledFont, COLOR_SCHEMES } from "../../../shared/language/design";
import { isFalse, nameKey } from "../../../shared/language/names";
import { wordAttribute } from "../fragments/words";
import { lazy } from "../loading/pending";
import type { Macro, PageContext } from "../page/context";
import { isNotFound } from "../passes/generated-page";
import { bundledFontNamed, fontTag } from "./fonts";

const accent = lazy(() => import("./accent"));

/** Every page of a site asks about the same colour, and dragging a picker asks about many. */
let lastAccent: { written: string; css: string | undefined } | undefined;

function accentCss(page: PageContext): string {
  const written = page.raw("accentColor")?.trim();
  if (!written) return "";
  if (lastAccent?.written !== written) {
    const shades = accent().shadesOf(written);
    lastAccent = { written, css: shades && `--accent:light-dark(${shades.light},${shades.dark});` };
  }
  if (!lastAccent.css)
    page.reportNewValue("accentColor", `"${written}" is not a colour. Write one such as teal or #0a7a6c.`);
  return lastAccent.css ?? "";
}

/** What a font list may hold that is not a family's name, and so takes no quotes. */
const KEYWORD =
  /^(serif|sans-serif|monospace|cursive|fantasy|math|emoji|fangsong|system-ui|ui-[a-z-]+|-apple-system|BlinkMacSystemFont|inherit|initial|var\(--[\w-]+\))$/i;
/** Nothing in a name can end its quotes, or the style element. */
const FAMILY = /^(?:"([^"\\<>\n]+)"|'([^"'\\<>\n]+)'|([\p{L}\p{M}\p{N} _.+&-]+))$/u;

interface FontList {
  readonly css: string;
  readonly bundled: readonly BundledFont[];
}

/** Undefined when the value is not set, or is no list of fonts. */
function fontListOf(page: PageContext, name: string, otherwise: string): FontList | undefined {
  // An empty value takes back one from further out, which leaves the theme's own.
  const written = page.raw(name)?.trim().replace(/;$/, "") || page.place.values.theme?.defaults.get(nameKey(name));
  if (!written) return undefined;
  const entries = written.split(",").map((each) => each.trim());
  const families = entries.map((each) =>
    KEYWORD.test(each) ? undefined : (FAMILY.exec(each)?.slice(1).join("") ?? ""),
  );
  if (families.includes("")) {
    page.reportNewValue(name, `"${written}" is not a list of fonts. Write one such as Lora, or Georgia, serif.`);
    return undefined;
  }
  const bundled = families.flatMap((family) => (family && bundledFontNamed(family)) || []);
  const css = families.map((family, index) => (family ? `"${family}"` : entries[index]));
  // A list of names alone needs an end, for the reader who has none of those fonts.
  if (!families.includes(undefined)) css.push(bundled[0] ? BUNDLED_FONTS[bundled[0]] : otherwise);
  return { css: css.join(), bundled };
}

function colorSchemeOf(page: PageContext): (typeof COLOR_SCHEMES)[number] {
  const written = page.raw("colorScheme")?.trim();
  const scheme = COLOR_SCHEMES.find((each) => each === (written?.toLowerCase() || "auto"));
  if (!scheme) page.reportNewValue("colorScheme", `"${written}" is not a colour scheme. Use auto, light or dark.`);
  return scheme ?? "auto";
}

/** It runs before the first paint, so that a reader who chose a scheme never sees the other one flash by. */
const RESTORE_SCHEME =
  "<script>try{if(window===top&&localStorage.wedgeColorScheme)" +
  "document.documentElement.dataset.colorScheme=localStorage.wedgeColorScheme}catch{}</script>";

/** The tags that go between the theme's styles and the author's `#style`. */
export function designTags(page: PageContext): string {
  const [text, headings] = [
    fontListOf(page, "siteFont", "system-ui,sans-serif"),
    fontListOf(page, "headingFont", "var(--font)"),
  ];
  const forText = new Set(text?.bundled);
  const forHeadings = new Set(headings?.bundled.filter((family) => !forText.has(family)));
  const variables = `${accentCss(page)}${text ? `--font:${text.css};` : ""}${headings ? `--font-heading:${headings.css};` : ""}`;
  const scheme = colorSchemeOf(page);
  const css = `${variables && `:root{${variables}}`}${scheme === "auto" ? "" : `@media screen{:root{color-scheme:${scheme}}}`}`;
  return [
    ...[...forText].map((family) => fontTag(page, family, "text")),
    ...[...forHeadings].map((family) => fontTag(page, family, "headings")),
    css && `<style>${css}</style>`,
    scheme === "auto" ? RESTORE_SCHEME : "",
  ].join("");
}

/** The reader's switch between light and dark. page.js works it, and the not-found page does not load that. */
export const colorSwitch: Macro = (page) => {
  if (colorSchemeOf(page) !== "auto" || isNotFound(page) || isFalse(page.raw("colorSwitch"))) return "";
  const label = wordAttribute(page, "darkMode");
  return `<button class="color-switch" type="button" aria-label="${label}" title="${label}"></button>`;
};
