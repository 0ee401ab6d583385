/** A blog's archive, by month and by year. Each month gets a generated page, unless the author keeps its posts in a folder. */
import { isTrue } from "../../../shared/language/names";
import { typeOf } from "../../../shared/language/types";
import type { Headline } from "../../../shared/outline/headline";
import { timeHtml } from "../fragments/heading";
import { word } from "../fragments/words";
import { perStructure } from "../map/site-map";
import type { FileGenerator, GeneratedFile, PageContext } from "../page/context";
import { renderGeneratedPage } from "../passes/generated-page";
import { formatDate } from "../text/dates";
import { blogOf, blogsOf, dateOf, postsOf } from "./blog-posts";
import { entryOf, linkHtml, type NavEntry, perEntry, rootEntry } from "./entry";
import { pageListHtml } from "./listing";

interface Month {
  /** Any moment in it. */
  readonly date: Date;
  readonly posts: readonly NavEntry[];
  readonly file: string;
  readonly isGenerated: boolean;
  /** Its name by language, kept because every page's menu may show it. */
  readonly names: Map<string | undefined, string>;
}

function folderHolding(blog: NavEntry, posts: readonly NavEntry[]): NavEntry | undefined {
  const folder = posts[0]?.parent;
  if (!folder || folder === blog || !folder.place.isBuilt || folder.place.kind !== "folder") return undefined;
  const held = postsOf(folder);
  return held.length === posts.length && held.every((post, index) => post === posts[index]) ? folder : undefined;
}

const monthsOf = perEntry((blog): Month[] => {
  const months = new Map<string, { date: Date; posts: NavEntry[] }>();
  for (const post of postsOf(blog)) {
    const date = dateOf(post);
    if (!date) continue;
    const name = formatDate(date, "%Y-%m", blog.place.timeZone);
    if (!months.get(name)?.posts.push(post)) months.set(name, { date, posts: [post] });
  }
  return [...months].map(([name, month]) => {
    const folder = folderHolding(blog, month.posts);
    const file = folder?.place.file ?? `${blog.place.folder}archive/${name}.html`;
    return { ...month, file, isGenerated: !folder, names: new Map() };
  });
});

const holdsArchive = (headline: Headline): boolean =>
  typeOf(headline) === "archive" || headline.subs.some(holdsArchive);

/** In a site with no `bloghome`, a menu that asks for an archive gets the whole site's. */
const archivedOf = perStructure((site) => {
  if (blogsOf(site).length > 0) return blogsOf(site);
  return site.root.values.tables("menus").some(holdsArchive) ? [rootEntry(site)] : [];
});

function monthName(page: PageContext, blog: NavEntry, { date, names }: Month): string {
  const lang = page.raw("lang");
  const name = names.get(lang) ?? formatDate(date, "month", blog.place.timeZone, lang);
  names.set(lang, name);
  return name;
}

/** A longer archive shows the latest months, and then a link to a page of them all. */
const MAX_MONTHS = 24;
const indexFileOf = (blog: NavEntry) => `${blog.place.folder}archive/index.html`;

/** The page's blog, else the site's first. */
const blogNear = (page: PageContext) => blogOf(entryOf(page.site, page.place)) ?? archivedOf(page.site)[0];

export function archiveLinks(page: PageContext): { href: string; label: string }[] {
  const blog = blogNear(page);
  if (!blog) return [];
  const months = monthsOf(blog);
  const links = months
    .slice(0, MAX_MONTHS)
    .map((month) => ({ href: page.output.hrefTo(month.file), label: monthName(page, blog, month) }));
  if (months.length <= MAX_MONTHS) return links;
  return [...links, { href: page.output.hrefTo(indexFileOf(blog)), label: word(page, "older") }];
}

function allMonthsFile(blog: NavEntry): GeneratedFile {
  const item = (page: PageContext, month: Month) =>
    `<li><a href="${page.output.hrefTo(month.file)}">${monthName(page, blog, month)} <small>${month.posts.length}</small></a></li>`;
  return {
    file: indexFileOf(blog),
    place: blog.place,
    render(page) {
      const body = () =>
        `<ul class="months">${monthsOf(blog)
          .map((month) => item(page, month))
          .join("\n")}</ul>`;
      return renderGeneratedPage(page, { type: "index", title: word(page, "archive"), body });
    },
  };
}

function monthFile(blog: NavEntry, month: Month): GeneratedFile {
  return {
    file: month.file,
    place: blog.place,
    render: (page) =>
      renderGeneratedPage(page, {
        type: "index",
        title: monthName(page, blog, month),
        body: () => pageListHtml(page, month.posts),
      }),
  };
}

const isByYear = ({ place }: NavEntry) => isTrue(place.front.values.get("archiveByYear"));

/** The link to the archive by year of the page's blog, if it has one. */
export function yearArchiveHref(page: PageContext): string | undefined {
  const blog = blogNear(page);
  return blog && isByYear(blog) && monthsOf(blog).length > 0 ? page.output.hrefTo(indexFileOf(blog)) : undefined;
}

/** A blog with more posts than this has a page for each year. The first of them is the archive's own. */
const MAX_POSTS_ON_ONE_PAGE = 300;

function yearHtml(page: PageContext, blog: NavEntry, year: string, posts: readonly NavEntry[]): string {
  const items = posts.map((post) => {
    const date = dateOf(post);
    return `<li>${linkHtml(page, post)} ${date ? timeHtml(page, date, blog.place.timeZone, "day") : ""}</li>`;
  });
  const heading = `<h2 id="${page.output.claimId(year)}">${year}</h2>`;
  return `<section class="archive-year">${heading}<ul>\n${items.join("\n")}\n</ul></section>\n`;
}

function yearFiles(blog: NavEntry): GeneratedFile[] {
  const years = new Map<string, NavEntry[]>();
  for (const { date, posts } of monthsOf(blog)) {
    const year = formatDate(date, "%Y", blog.place.timeZone);
    years.set(year, [...(years.get(year) ?? []), ...posts]);
  }
  const names = [...years.keys()];
  const groups = postsOf(blog).length > MAX_POSTS_ON_ONE_PAGE ? names.map((year) => [year]) : [names];
  const fileOf = (year = "") => (year === names[0] ? indexFileOf(blog) : `${blog.place.folder}archive/${year}.html`);
  const body = (page: PageContext, shown: string[]) => {
    const links = names.map((year) => `<li><a href="${page.output.hrefTo(fileOf(year))}">${year}</a></li>`);
    const sections = shown.map((year) => yearHtml(page, blog, year, years.get(year) ?? []));
    return `${groups.length > 1 ? `<ul class="months">${links.join("")}</ul>\n` : ""}${sections.join("")}`;
  };
  return groups.map((shown) => ({
    file: fileOf(shown[0]),
    place: blog.place,
    render: (page) =>
      renderGeneratedPage(page, { type: "index", title: word(page, "archive"), body: () => body(page, shown) }),
  }));
}

/** The months keep their pages in an archive by year, so that a change of theme takes no address away. */
export const archives: FileGenerator = (site) =>
  archivedOf(site).flatMap((blog) => {
    const months = monthsOf(blog);
    const files = months.filter(({ isGenerated }) => isGenerated).map((month) => monthFile(blog, month));
    if (isByYear(blog) && months.length > 0) return [...yearFiles(blog), ...files];
    return months.length > MAX_MONTHS ? [allMonthsFile(blog), ...files] : files;
  });
