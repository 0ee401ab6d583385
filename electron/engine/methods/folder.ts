/** The index method: a folder's pages as a list, among whatever else is written in it. */
import { NO_SUBS } from "../../../shared/outline/headline";
import { entryOf, listedBelow, type NavEntry, sectionOf } from "../navigation/entry";
import { pageListHtml, sectionsHtml } from "../navigation/listing";
import type { Content, Method, PageContext } from "../page/context";
import { type OutlineItem, outlineItems } from "./outline/items";
import { proseHtml } from "./outline/method";

/** The items of a folder, without what is inside its pages and folders. An item that is only prose has no place. */
export function folderItems(page: PageContext, { headline, place }: Content): OutlineItem[] {
  const subs = headline.subs.map((sub) => (place?.branchOf(sub) ? { ...sub, subs: NO_SUBS } : sub));
  return outlineItems(page, { headline: { ...headline, subs }, place });
}

export { proseHtml };

export const indexMethod: Method = (page, content) => {
  const runs: { prose: OutlineItem[]; entries: NavEntry[] }[] = [];
  for (const item of folderItems(page, content)) {
    let run = runs.at(-1);
    if (!run || (!item.place && run.entries.length > 0)) {
      run = { prose: [], entries: [] };
      runs.push(run);
    }
    const entry = item.place && entryOf(page.site, item.place);
    if (!entry) run.prose.push(item);
    else if (entry.isListed) run.entries.push(entry);
  }
  if (page.place.isIndex) runs.push({ prose: [], entries: listedBelow(entryOf(page.site, page.place)) });

  // Sections gather pages from anywhere in the folder, so with them the prose comes first.
  const entries = runs.flatMap((run) => run.entries);
  const prose = runs.flatMap((run) => run.prose);
  if (entries.some(sectionOf)) return proseHtml(page, prose) + sectionsHtml(page, entries);
  return runs.map((run) => proseHtml(page, run.prose) + pageListHtml(page, run.entries)).join("\n");
};
