/** The `useTheme` macro: the built-in theme's style sheet and script, followed by the author's `#style`. */
import { stylesheetTag, textAsset } from "../fragments/assets";
import { iconStylesIfUsed } from "../fragments/icons";
import { wordAttribute } from "../fragments/words";
import { mapCssLinks } from "../html/links";
import { resolveLink } from "../links/resolve";
import type { Macro, PageContext } from "../page/context";
import { isNotFound } from "../passes/generated-page";
import { substituteLines } from "../substitution/substitute";
import { joinLines, linesBelow } from "../tree/lines";
import script from "./page.js?raw";
import code from "./styles/code.css?raw";
import grid from "./styles/grid.css?raw";
import layout from "./styles/layout.css?raw";
import listings from "./styles/listings.css?raw";
import menu from "./styles/menu.css?raw";
import navigation from "./styles/navigation.css?raw";
import outline from "./styles/outline.css?raw";
import print from "./styles/print.css?raw";
import prose from "./styles/prose.css?raw";
import rst from "./styles/rst.css?raw";
import variables from "./styles/variables.css?raw";

const THEME = [variables, layout, menu, navigation, prose, code, outline, listings, rst, grid, print].join("\n");

/** The author's `#style` tables, outer ones first. */
export function authorStyle(page: PageContext): string {
  const tables = page.place.values.tables("style");
  if (tables.length === 0) return "";
  const lines = substituteLines(
    page,
    tables.flatMap((table) => linesBelow(table)),
  ).map((line) => ({
    ...line,
    text: mapCssLinks(line.text, (url) => resolveLink(page, url, line.headline)),
  }));
  return `<style>\n${joinLines(lines).replace(/<\/(style)/gi, "<\\/$1")}\n</style>`;
}

function themeTags(page: PageContext): string {
  // The not-found page is shown at any depth, where no relative link would find the file.
  if (isNotFound(page)) return `<style>\n${THEME}</style>`;
  const words = `data-copy="${wordAttribute(page, "copy")}" data-copied="${wordAttribute(page, "copied")}"`;
  const styles = stylesheetTag(textAsset(page, "theme.css", THEME));
  return `${styles}\n<script src="${textAsset(page, "theme.js", script)}" ${words} defer></script>`;
}

export const useTheme: Macro = (page) => themeTags(page) + iconStylesIfUsed(page) + authorStyle(page);
