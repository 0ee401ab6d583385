/** Font Awesome Free under the `icon-name` classes of its version 3, and under today's names. Loaded on first use. */
import current from "@fortawesome/fontawesome-free/css/all.min.css?raw";
import version4 from "@fortawesome/fontawesome-free/css/v4-shims.min.css?raw";
import LATER_NAMES from "./icon-names.json";
import base from "./icons.css?raw";

export const FONT_FILES = ["fa-solid-900.woff2", "fa-regular-400.woff2", "fa-brands-400.woff2"];

/** By name: each icon's character as a CSS string, and whether it is drawn in outline. */
const glyphs = new Map<string, string>();
const outlined = new Set<string>();

for (const [css, givesWeights] of [
  [current, false],
  [version4, true],
] as const) {
  for (const [, selectors = "", declarations = ""] of css.matchAll(/([^{}]+)\{((?:"[^"]*"|[^{}"])*)\}/g)) {
    const glyph = /--fa:("(?:\\.|[^"])*")/.exec(declarations)?.[1];
    const isOutlined = givesWeights && /Free";font-weight:400/.test(declarations);
    for (const [, name = ""] of selectors.matchAll(/\.fa-([a-z\d-]+)/g)) {
      if (glyph) glyphs.set(name, glyph);
      if (isOutlined) outlined.add(name);
    }
  }
}

function ruleOf(prefixes: readonly string[], name: string, drawn = name): string {
  const selectors = prefixes.map((prefix) => `.${prefix}-${name}::before`).join(",");
  return `${selectors}{content:${glyphs.get(drawn)}${outlined.has(drawn) ? ";font-weight:400" : ""}}\n`;
}

const renamed = new Map(Object.entries(LATER_NAMES));

export const isIcon = (name: string): boolean => glyphs.has(name) || renamed.has(name);

export const ICON_STYLES = [
  `${/^\/\*![\s\S]*?\*\//.exec(current)?.[0]}\n${base}`,
  ...[...glyphs.keys()].map((name) => ruleOf(renamed.has(name) ? ["fa"] : ["icon", "fa"], name)),
  ...[...renamed].map(([name, later]) => ruleOf(["icon"], name, later)),
].join("");
