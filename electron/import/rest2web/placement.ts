/** Works out where a rest2web page is built, and in which section and order its directory's index lists it. */
import { posix } from "node:path";
import { titleFromName } from "../outline/imported-site";
import { folderOf, joinPath, stemOf } from "../source/source-folder";
import type { SourcePage } from "./pages";
import { keywordIn } from "./restindex";

interface PageTarget {
  /** Its file in the site, or undefined if it lies outside. */
  readonly address: string | undefined;
  /** The link to it from anywhere in the site. */
  readonly url: string;
  /** Whether a headline at `address` would be listed in the page's own directory. */
  readonly isInPlace: boolean;
  /** The address for a headline that only lists the page there. */
  readonly entry: string;
}

/** `index` is the index page of the page's directory, and `folder` that directory's place in the site. */
export function targetOf(page: SourcePage, index: SourcePage, folder: string): PageTarget {
  const extension = keywordIn([...index.restindex, ...page.restindex], "file-extension")?.replace(/^\./, "") ?? "html";
  const written = keywordIn(page.restindex, "target") ?? `${stemOf(page.file)}.${extension}`;
  const isElsewhere = /^(?:[a-z]+:|\/\/)/i.test(written);
  const path = joinPath(written.startsWith("/") ? "" : folder, written);
  const isInList = posix.basename(page.file) === "restindex.txt";
  const entry = joinPath(folder, `${page === index ? "index" : stemOf(isInList ? written : page.file)}.html`);
  return {
    address: isElsewhere || path.startsWith("../") ? undefined : path,
    url: isElsewhere ? written : `/${path}`,
    isInPlace: page === index ? path === entry : folderOf(path) === folder && path.endsWith(".html"),
    entry,
  };
}

/** Each use of a keyword whose value is a section's name and a list. The default section's name is empty. */
const listsOf = (index: SourcePage, keyword: string) =>
  index.restindex.filter(({ name }) => name === keyword).map(({ value }) => value.split(","));

const same = (a = "", b = "") => a.trim().toLowerCase() === b.trim().toLowerCase();

/** The title of a section of an index page. Wedge names a section by its title, where rest2web has a short name. */
export function sectionTitle(index: SourcePage, section: string): string {
  const [, ...title] = listsOf(index, "section-title").find(([name]) => same(name, section)) ?? [];
  return title.join(",").trim() || titleFromName(section.trim());
}

/** Sorts pages by `sectionlist` and then by `section-pages`. `name` is what `section-pages` calls the page. */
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
