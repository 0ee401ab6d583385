/**
 * The `useTheme` macro. It gives one style sheet, which has the theme's variables, the styles of the markup that Wedge
 * makes, and the theme's own styles. The author's design values and `#style` come after it.
 */
import { DEFAULT_THEME } from "../../../shared/language/design";
import { deferredScriptTag, squeezedCss, stylesheetTag, textAsset } from "../fragments/assets";
import { iconStylesIfUsed } from "../fragments/icons";
import { wordAttribute } from "../fragments/words";
import { escapeHtml } from "../html/headline-html";
import { linksInCss, mapCssLinks } from "../html/links";
import { exportFile } from "../links/linked-files";
import { resolveLink } from "../links/resolve";
import { ASSET_FOLDER } from "../map/segments";
import { classicTheme, type Theme } from "../map/themes";
import type { Macro, PageContext } from "../page/context";
import { isNotFound } from "../passes/generated-page";
import { fromTheme } from "../passes/templates";
import { substituteLines } from "../substitution/substitute";
import { isInternal, pathFrom, relativeHref, splitLink } from "../text/hrefs";
import { joinLines, linesBelow } from "../tree/lines";
import { designTags } from "./design";
import script from "./page.js?raw";
import code from "./styles/code.css?raw";
import grid from "./styles/grid.css?raw";
import listings from "./styles/listings.css?raw";
import menu from "./styles/menu.css?raw";
import navigation from "./styles/navigation.css?raw";
import outline from "./styles/outline.css?raw";
import pageStyles from "./styles/page.css?raw";
import print from "./styles/print.css?raw";
import prose from "./styles/prose.css?raw";
import rst from "./styles/rst.css?raw";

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
  return styleTag(joinLines(lines));
}

const styleTag = (css: string) => `<style>\n${css.replace(/<\/(style)/gi, "<\\/$1")}\n</style>`;

/** A theme need set only the variables in which it differs from `classic`. */
export const variablesOf = (theme: Theme): string[] => [
  ...new Set([classicTheme(), theme].map((each) => each.read("variables.css") ?? "")),
];

const sheetsOf = new WeakMap<Theme, string>();

function sheetOf(theme: Theme): string {
  let css = sheetsOf.get(theme);
  if (css === undefined) {
    const base = [pageStyles, menu, navigation, prose, code, outline, listings, rst, grid].map(squeezedCss);
    const own = theme.read("theme.css") ?? classicTheme().read("theme.css") ?? "";
    css = [...variablesOf(theme), ...base, theme.isBuiltIn ? squeezedCss(own) : own, squeezedCss(print)].join("\n");
    sheetsOf.set(theme, css);
  }
  return css;
}

const IMPORT_RULE = /@import\s*(?:"[^"\n]*"|'[^'\n]*'|url\([^)\n]*\))[^;{}]*;/g;

/** The file beside the outline that a link in a theme names. */
const themeFileAt = ({ name, isBuiltIn }: Theme, url: string) =>
  isBuiltIn || !isInternal(url) ? undefined : pathFrom(`${name}/theme.css`, splitLink(url).path.normalize());

function themeFileHref(theme: Theme, url: string, from: string): string {
  const file = themeFileAt(theme, url);
  return file ? relativeHref(from, file) + splitLink(url).suffix : url;
}

function exportThemeFile(page: PageContext, theme: Theme, url: string): void {
  const file = themeFileAt(theme, url);
  if (!isInternal(url) || (file && exportFile(page, file))) return;
  page.reportValue(
    "siteTheme",
    `The theme ${theme.name} asks for "${url}", and has no such file. Add it, or correct it.`,
  );
}

const STRING_OR_COMMENT = /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|\/\*.*?\*\//gs;

interface PlacedSheet {
  readonly css: string;
  /** The links in it, as the theme writes them. */
  readonly urls: readonly string[];
}

/** By the file that holds each. */
const placedSheets = new WeakMap<Theme, Map<string, PlacedSheet>>();

/** A theme's CSS as it must be in the file `from`: with its links counted from there, and `@import` rules first. */
function placedAt(page: PageContext, theme: Theme, written: string, from: string): string {
  if (theme.isBuiltIn) return written;
  const sheets = placedSheets.get(theme) ?? new Map<string, PlacedSheet>();
  let sheet = sheets.get(from);
  if (!sheet) {
    const bare = written.replace(STRING_OR_COMMENT, "$1");
    const linked = mapCssLinks(bare, (url) => themeFileHref(theme, url, from));
    const css = [...(linked.match(IMPORT_RULE) ?? []), linked.replace(IMPORT_RULE, "")].join("\n");
    sheet = { css, urls: linksInCss(bare) };
    // A server makes a not-found page for any folder that a visitor names, so only the assets are kept.
    if (!isNotFound(page)) placedSheets.set(theme, sheets.set(from, sheet));
  }
  for (const url of sheet.urls) exportThemeFile(page, theme, url);
  return sheet.css;
}

/** Where a file that is made for a theme goes, in the assets' folder. Parts of one site may have different themes. */
function assetNameOf({ name, isBuiltIn }: Theme, file: string): string {
  if (isBuiltIn) return name === DEFAULT_THEME ? file : `${name}/${file}`;
  return `themes/${name}/${file}`;
}

/** Exports a style sheet that is made from a theme's, and gives the link to it. */
export function themeSheet(page: PageContext, theme: Theme, file: string, css: string): string {
  const name = assetNameOf(theme, file);
  return textAsset(page, name, placedAt(page, theme, css, `${ASSET_FOLDER}/${name}`));
}

function themeTags(page: PageContext, theme: Theme): string {
  // The not-found page is shown at any depth, where no relative link would find the file.
  if (isNotFound(page)) return styleTag(placedAt(page, theme, sheetOf(theme), page.output.file));
  const words = `data-copy="${wordAttribute(page, "copy")}" data-copied="${wordAttribute(page, "copied")}"`;
  const own = theme.read("theme.js");
  return [
    stylesheetTag(themeSheet(page, theme, "theme.css", sheetOf(theme))),
    `<script src="${textAsset(page, "theme.js", script)}" ${words} defer></script>`,
    ...(own ? [deferredScriptTag(textAsset(page, assetNameOf(theme, "theme.js"), own))] : []),
  ].join("\n");
}

export const useTheme: Macro = (page) =>
  fromTheme(page, (theme) => themeTags(page, theme)) + designTags(page) + iconStylesIfUsed(page) + authorStyle(page);

/** `<%themeFile ("images/border.png")%>` exports a file of the theme's folder, and gives the link to it. */
export const themeFile: Macro = (page, [name = ""]) =>
  fromTheme(page, (theme) => {
    exportThemeFile(page, theme, String(name));
    return escapeHtml(themeFileHref(theme, String(name), page.output.file));
  });
