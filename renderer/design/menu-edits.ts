/** Reads the site's menu from `#menus`, and works out the edits that add, move, rename and remove its items. */

import { decodeHTML } from "entities/decode";
import type { MenuPage } from "../../shared/ipc/design";
import { encodePath, walkKey } from "../../shared/language/address";
import { isPrivateAt } from "../../shared/language/audience";
import { tableNameOf } from "../../shared/language/directive";
import { attributeOf, nameKey } from "../../shared/language/names";
import { PAGE_LINK } from "../../shared/language/page-links";
import { needsEscape } from "../../shared/language/privacy-marks";
import { includedUrl, isComment, typeOf } from "../../shared/language/types";
import type { Edit, Slot } from "../../shared/outline/edit";
import { type Attributes, createHeadline, type Headline, type HeadlineId } from "../../shared/outline/headline";
import type { Outline } from "../../shared/outline/outline";
import { isWithin, type Path } from "../../shared/outline/path";
import { changeBetween } from "../../shared/text/change";
import { siteLines } from "../site/site-edits";
import { holdsMarkup, plainValue, type SiteSource, textAsHtml } from "./design-values";

interface Line {
  readonly headline: Headline;
  readonly path: Path;
}

export interface MenuItem extends Line {
  /** `other` is whatever the panel can only keep, such as a macro. */
  readonly kind: "link" | "text" | "dropDown" | "archive" | "divider" | "other";
  /** Plain text, except for `other` and `divider`, where it is the headline's. */
  readonly label: string;
  /** What stands between the brackets of a `[[link]]`, before any label. */
  readonly target?: string | undefined;
  readonly canRename: boolean;
}

export interface Menu {
  readonly name: string;
  readonly table?: Line | undefined;
  readonly entry?: Line | undefined;
  /** The entry's first sub, which shows the site's name and holds the items. */
  readonly brand?: Line | undefined;
  readonly items: readonly MenuItem[];
  /** The headline through which it may come from another outline, where the panel cannot edit it. */
  readonly include?: Headline | undefined;
}

const BRAND = "<%menuTitle%>";

const linesBelow = (parent: Line | undefined): Line[] =>
  parent?.headline.subs.flatMap((headline, index) =>
    isComment(headline) ? [] : { headline, path: [...parent.path, index] },
  ) ?? [];

function readItem(line: Line): MenuItem {
  const { text, subs } = line.headline;
  if (/^\s*-+\s*$/.test(text)) return { ...line, kind: "divider", label: text, canRename: false };
  const hasList = typeOf(line.headline) === "archive" ? "archive" : subs.some((sub) => !isComment(sub)) && "dropDown";
  const [pageLink] = hasList ? [] : text.matchAll(PAGE_LINK);
  const [, target, shown = target ?? text] = pageLink?.[0] === text.trim() ? pageLink : [];
  const isLink = target !== undefined || attributeOf(line.headline, "url")?.trim();
  if (holdsMarkup(shown) || shown.includes("[[")) return { ...line, kind: "other", label: text, canRename: false };
  const kind = hasList || (isLink ? "link" : "text");
  return { ...line, kind, label: decodeHTML(shown).trim(), target, canRename: true };
}

export const menuNameOf = (source: SiteSource): string => plainValue(source, "menuName").value.trim() || "default";

/** The headline that gives the menu a name for the site other than its title, if one does. */
export function ownBrandId(source: SiteSource): HeadlineId | undefined {
  const brand = readMenu(source.outline, menuNameOf(source)).brand?.headline;
  return brand && !/<%\s*(menu|opml)[-_]?(long)?title\s*%>/i.test(brand.text)
    ? brand.id
    : plainValue(source, "menuTitle").headlineId;
}

/** The menu of that name at the top level. Comments, directives and marks among its items are no items. */
export function readMenu({ root }: Outline, name: string): Menu {
  const tables = siteLines(root).filter(({ headline }) => tableNameOf(headline.text) === "menus");
  const entry = tables.flatMap(linesBelow).findLast(({ headline }) => nameKey(headline.text) === nameKey(name));
  const [brand, ...beside] = linesBelow(entry);
  const items = [...linesBelow(brand), ...beside].filter(({ headline }) => !needsEscape(headline.text)).map(readItem);
  const include = (entry ? [entry] : tables).find(({ headline }) => includedUrl(headline))?.headline;
  return { name, table: tables.at(-1), entry, brand, items, include };
}

/** Escapes all that would make a label a macro, a link, a directive or a divider. */
const labelAsHtml = (label: string): string =>
  textAsHtml(label).replace(/[[\]{]|^[#-]/g, (character) => `&#${character.charCodeAt(0)};`);

export interface NewItem {
  readonly text: string;
  readonly attributes?: Attributes;
}

/** A page is linked by its title if that names it alone, and otherwise by its address. */
export function pageItem(page: MenuPage, pages: readonly MenuPage[]): NewItem {
  const key = walkKey(page.title);
  const isOwn = key && pages.every((other) => other === page || walkKey(other.title) !== key);
  if (page.file === "index.html") return linkItem("Home", "/");
  if (isOwn && !/[<&[\]{|#]/.test(page.title)) return { text: `[[${page.title}]]` };
  return linkItem(page.title || page.file, `/${encodePath(page.file)}`);
}

export const linkItem = (label: string, url: string): NewItem => ({
  text: labelAsHtml(label),
  attributes: { type: "link", url },
});

export const ARCHIVE_ITEM: NewItem = { text: "Archive", attributes: { type: "archive" } };

/** What a person means by an address that they typed, such as `example.com` or `kim@example.com`. Undefined for none. */
export function outsideAddress(typed: string): string | undefined {
  const text = typed.trim();
  const hasScheme = /^[a-z][a-z+-]*:(?!\d+(\/|$))/i.test(text) || /^tel:/i.test(text);
  if (/\s/.test(text) || !(hasScheme || /^[^/.]+\.[^/.]/.test(text))) return undefined;
  const whole = hasScheme ? text : /^[^/@]+@[^/@]+$/.test(text) ? `mailto:${text}` : `https://${text}`;
  if (!URL.canParse(whole) || !/^(https?|mailto|tel):./i.test(whole)) return undefined;
  return new URL(whole).href.replace(/[<>{}"]/g, encodeURIComponent);
}

const slotOf = (path: Path, offset = 0): Slot => ({ parent: path.slice(0, -1), index: (path.at(-1) ?? 0) + offset });
const endOf = ({ path, headline }: Line): Slot => ({ parent: path, index: headline.subs.length });

/**
 * Adds an item at the end, with as much of `#menus` around it as the outline lacks. A blog's first menu also gets the
 * archive, which the theme's own menu had.
 */
export function addItem(outline: Outline, menu: Menu, item: NewItem, hasBlog = false): Edit[] {
  let nextId = outline.nextId;
  const items = hasBlog && !menu.brand && item !== ARCHIVE_ITEM ? [item, ARCHIVE_ITEM] : [item];
  let insert = items.map(({ text, attributes }) => createHeadline(nextId++, text, attributes));
  const wrap = (outer: string) => {
    insert = [createHeadline(nextId++, outer, {}, insert)];
  };
  const { brand, entry } = menu;
  // A new menu is for readers, so it does not go into a table that is a draft.
  const table = menu.table && !isPrivateAt(outline, menu.table.path) ? menu.table : undefined;
  if (!brand) wrap(BRAND);
  if (!entry) wrap(menu.name);
  if (!entry && !table) wrap("#menus");
  const last = menu.items.at(-1);
  const at = last ? slotOf(last.path, 1) : endOf(brand ?? entry ?? table ?? { path: [], headline: outline.root });
  return [{ kind: "splice", at, remove: 0, insert }];
}

/** With the last item goes the empty frame around it, which gives the theme's own menu back. */
export function removeItem(menu: Menu, item: MenuItem, cursor: Path): Edit[] {
  let { path } = item;
  for (const outer of menu.brand?.headline.text === BRAND ? [menu.brand, menu.entry, menu.table] : []) {
    const isOnlyFrame = outer?.headline.subs.length === 1 && Object.keys(outer.headline.attributes).length === 0;
    if (!isOnlyFrame || !isWithin(path, outer.path) || isWithin(cursor, outer.path)) break;
    // A `menuName` that names no menu is a problem.
    if (nameKey(menu.name) !== "default") break;
    path = outer.path;
  }
  return [{ kind: "splice", at: slotOf(path), remove: 1, insert: [] }];
}

/** Puts an item where another is now. */
export function moveItem({ items }: Menu, from: number, to: number): Edit[] {
  const [item, other] = [items[from], items[to]];
  if (!item || !other || item === other) return [];
  // The slot counts once the item is out. Items under the brand come first, so no parent's path changes by that.
  const areSiblings = item.path.length === other.path.length;
  const offset = from < to && !areSiblings ? 1 : 0;
  return [{ kind: "move", from: slotOf(item.path), count: 1, to: slotOf(other.path, offset) }];
}

/** An empty label changes nothing. `file` is where the item leads, which a new label must not change. */
export function renameItem(
  { headline, path, target, kind, label: old }: MenuItem,
  label: string,
  file?: string,
): Edit[] {
  if (!label || label === old) return [];
  const shown = labelAsHtml(label);
  const text = target === undefined ? shown : shown === target ? `[[${target}]]` : `[[${target}|${shown}]]`;
  const edits: Edit[] = [{ kind: "text", path, ...changeBetween(headline.text, text) }];
  if (kind !== "text" || file === undefined) return edits;
  return [...edits, { kind: "attributes", path, attributes: { ...headline.attributes, url: `/${encodePath(file)}` } }];
}
