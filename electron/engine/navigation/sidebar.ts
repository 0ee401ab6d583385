/** The `sidebar` and `minibar` macros, which list the pages near a page. However large the site, the list is short. */
import { isFalse } from "../../../shared/language/names";
import { word, wordAttribute } from "../fragments/words";
import { headlineHtml } from "../html/headline-html";
import type { Macro, PageContext } from "../page/context";
import { isGeneratedPage, isNotFound } from "../passes/generated-page";
import { blogOf } from "./blog-posts";
import { bySection, entryOf, homeOf, hrefOf, linkHtml, listedBelow, type NavEntry, perEntry, sectionOf } from "./entry";

/** A site or a folder with no more pages than this is shown whole. */
const MAX_WHOLE = 60;
/** Of a larger folder, this many pages around the current one. */
const WINDOW = 15;

/** The entries that a sidebar shows below one. A blog's posts are left to the blog's own pages. */
const shownBelow = (entry: NavEntry) => (blogOf(entry) === entry && entry.parent ? [] : listedBelow(entry));

const isSmall = perEntry((home) => {
  let count = 0;
  const fits = (entry: NavEntry): boolean => {
    count += shownBelow(entry).length;
    return count <= MAX_WHOLE && shownBelow(entry).every(fits);
  };
  return fits(home);
});

const inSectionOrder = perEntry((folder) => {
  const entries = bySection(listedBelow(folder)).flatMap(([, members]) => members);
  return { entries, positions: new Map(entries.map((entry, position) => [entry, position])) };
});

function entriesNear(folder: NavEntry, current: NavEntry): NavEntry[] {
  const { entries, positions } = inSectionOrder(folder);
  if (entries.length <= MAX_WHOLE) return entries;
  const start = Math.max(0, Math.min((positions.get(current) ?? 0) - (WINDOW >> 1), entries.length - WINDOW));
  return entries.slice(start, start + WINDOW);
}

function moreHtml(page: PageContext, folder: NavEntry): string {
  const { length } = listedBelow(folder);
  if (length <= MAX_WHOLE) return "";
  return `<li class="more"><a href="${hrefOf(page, folder)}">${word(page, "allPages")} (${length})</a></li>`;
}

function listHtml(
  page: PageContext,
  folder: NavEntry,
  current: NavEntry,
  isOpen: (entry: NavEntry) => boolean,
): string {
  let html = "";
  let section = "";
  for (const entry of entriesNear(folder, current)) {
    if (sectionOf(entry) !== section) {
      section = sectionOf(entry);
      html += `<li class="section">${headlineHtml(section)}</li>`;
    }
    const link = linkHtml(page, entry, current);
    if (entry.place.branches.length === 0) html += `<li>${link}</li>`;
    else html += `<li class="folder">${link}${isOpen(entry) ? listHtml(page, entry, current, isOpen) : ""}</li>`;
  }
  return html && `<ul>${html}${moreHtml(page, folder)}</ul>`;
}

/** The entry whose pages are listed beside a page: the page itself if it has any below it, or else its folder. */
export const folderOf = (entry: NavEntry): NavEntry =>
  listedBelow(entry).length > 0 ? entry : (entry.parent ?? entry);

/** Where a sidebar would only be in the way: in a blog, beside a list of the same pages, or with nowhere to go. */
function isNeedless(page: PageContext, current: NavEntry): boolean {
  const home = homeOf(current);
  if (blogOf(current) || isGeneratedPage(page) || isNotFound(page)) return true;
  if (current === home && page.type === "index") return true;
  const [first, second] = listedBelow(home);
  return !first || (!second && listedBelow(first).length === 0);
}

export const sidebar: Macro = (page, [when]) => {
  const current = entryOf(page.site, page.place);
  if (when === "auto" && !page.flag("sidebar") && (isFalse(page.raw("sidebar")) || isNeedless(page, current)))
    return "";
  const home = homeOf(current);
  const isWhole = isSmall(home) && !blogOf(current);
  const top = isWhole ? home : folderOf(current);
  const trail = current.lineage;
  const isOpen = (entry: NavEntry) => isWhole && !blogOf(entry) && (entry.parent === home || trail.includes(entry));
  const up = top !== home && top.parent ? `<p class="up">${linkHtml(page, top.parent)}</p>` : "";
  const title = `<p class="top">${linkHtml(page, top, current)}</p>`;
  return `<nav class="sidebar" aria-label="${wordAttribute(page, "pages")}">${up}${title}${listHtml(page, top, current, isOpen)}</nav>`;
};

export const minibar: Macro = (page) => {
  const current = entryOf(page.site, page.place);
  const folder = folderOf(current);
  const items = entriesNear(folder, current).map((entry) => `<li>${linkHtml(page, entry, current)}</li>`);
  return items.length > 0 ? `<ul class="minibar">${items.join("")}${moreHtml(page, folder)}</ul>` : "";
};
