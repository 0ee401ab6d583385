/** The sections into which a rest2web index page divides its directory. */
import { titleFromName } from "../imported-site";
import type { SourcePage } from "./pages";
import { keywordIn } from "./restindex";

/** Each use of a keyword whose value is a section's name and a list. The default section's name is empty. */
const listsOf = (index: SourcePage, keyword: string) =>
  index.restindex.filter(({ name }) => name === keyword).map(({ value }) => value.split(","));

const same = (a = "", b = "") => a.trim().toLowerCase() === b.trim().toLowerCase();

/** Wedge knows a section by its title. */
export function sectionTitle(index: SourcePage, section: string): string {
  const [, ...title] = listsOf(index, "section-title").find(([name]) => same(name, section)) ?? [];
  return title.join(",").trim() || titleFromName(section.trim());
}

/** Pages, given with the names by which `section-pages` knows them, in the order of the sections and their lists. */
export function inSectionOrder<T extends { name: string; page: SourcePage }>(index: SourcePage, entries: T[]): T[] {
  const sections = ["", ...listsOf(index, "sectionlist").flat()];
  const listed = listsOf(index, "section-pages").flatMap(([, ...names]) => names);
  const position = (list: string[], wanted: string | undefined) => {
    const found = list.findIndex((name) => same(name, wanted));
    return found === -1 ? list.length : found;
  };
  const section = ({ page }: T) => position(sections, keywordIn(page.restindex, "section"));
  return entries.sort((a, b) => section(a) - section(b) || position(listed, a.name) - position(listed, b.name));
}
