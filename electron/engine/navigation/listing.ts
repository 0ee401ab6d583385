/** Lists of pages with their descriptions, for indexes and tag pages. */

import { timeHtml } from "../fragments/heading";
import { cardCoverHtml, coverOf } from "../fragments/pictures";
import { word } from "../fragments/words";
import { headlineHtml, visibleText } from "../html/headline-html";
import type { Macro, PageContext } from "../page/context";
import { slugOf } from "../text/hrefs";
import { bySection, entryOf, hrefOf, labelOf, linkHtml, listedBelow, type NavEntry, sectionOf } from "./entry";
import { folderOf } from "./sidebar";

/** How many of a folder's pages show under its name. */
const MAX_INNER_PAGES = 6;

function innerHtml(page: PageContext, folder: NavEntry): string {
  const entries = listedBelow(folder);
  if (entries.length === 0) return "";
  const items = entries.slice(0, MAX_INNER_PAGES).map((entry) => `<li>${linkHtml(page, entry)}</li>`);
  if (entries.length > MAX_INNER_PAGES)
    items.push(
      `<li class="more"><a href="${hrefOf(page, folder)}">${word(page, "allPages")} (${entries.length})</a></li>`,
    );
  return `<ul>${items.join("")}</ul>`;
}

function itemHtml(page: PageContext, entry: NavEntry): string {
  const { place } = entry;
  const description = entry.own("description")?.replace(/\s+/g, (space) => (space.includes("\n") ? " " : space));
  const created = place.kind === "page" ? place.created : undefined;
  const parts = [
    cardCoverHtml(page, coverOf(page, place)?.href),
    `<a class="page-link" href="${hrefOf(page, entry)}">${labelOf(entry)}</a>`,
    created && timeHtml(page, created, place.timeZone),
    description && `<span class="description">${headlineHtml(description)}</span>`,
    innerHtml(page, entry),
  ];
  return `<li${page.mark(place.headline)}>${parts.filter(Boolean).join(" ")}</li>`;
}

export function pageListHtml(page: PageContext, entries: readonly NavEntry[]): string {
  if (entries.length === 0) return "";
  return `<ul class="page-list">\n${entries.map((entry) => itemHtml(page, entry)).join("\n")}\n</ul>`;
}

export function sectionsHtml(page: PageContext, entries: readonly NavEntry[]): string {
  const sections = bySection(entries).map(([section, members]) => {
    if (!section) return pageListHtml(page, members);
    const title = headlineHtml(section);
    return `<h2 id="${page.output.claimId(slugOf(visibleText(title)))}">${title}</h2>\n${pageListHtml(page, members)}`;
  });
  return sections.join("\n");
}

/** All the pages of the folder, or those of one section. The section "" holds those that name none. */
export const printDetails: Macro = (page, [section]) => {
  const entries = listedBelow(folderOf(entryOf(page.site, page.place)));
  if (section === undefined) return sectionsHtml(page, entries);
  const wanted = String(section).trim().toLowerCase();
  return pageListHtml(
    page,
    entries.filter((entry) => sectionOf(entry).toLowerCase() === wanted),
  );
};
