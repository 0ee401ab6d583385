/** A blog's archive by month. Each month gets a generated page, unless the author keeps its posts in a folder. */
import { typeOf } from "../../../shared/language/types";
import type { Headline } from "../../../shared/outline/headline";
import { word } from "../fragments/words";
import { perStructure } from "../map/site-map";
import type { FileGenerator, GeneratedFile, PageContext } from "../page/context";
import { renderGeneratedPage } from "../passes/generated-page";
import { formatDate } from "../text/dates";
import { blogOf, blogsOf, dateOf, postsOf } from "./blog-posts";
import { entryOf, type NavEntry, perEntry, rootEntry } from "./entry";
import { pageListHtml } from "./listing";

interface Month {
  /** Any moment in it. */
  readonly date: Date;
  readonly posts: readonly NavEntry[];
  readonly file: string;
  readonly isGenerated: boolean;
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
    return { ...month, file: folder?.place.file ?? `${blog.place.folder}archive/${name}.html`, isGenerated: !folder };
  });
});

const holdsArchive = (headline: Headline): boolean =>
  typeOf(headline) === "archive" || headline.subs.some(holdsArchive);

/** In a site with no `bloghome`, a menu that asks for an archive gets the whole site's. */
const archivedOf = perStructure((site) => {
  if (blogsOf(site).length > 0) return blogsOf(site);
  return site.root.values.tables("menus").some(holdsArchive) ? [rootEntry(site)] : [];
});

const monthName = (page: PageContext, blog: NavEntry, { date }: Month) =>
  formatDate(date, "month", blog.place.timeZone, page.raw("lang"));

/** A longer archive shows the latest months, and then a link to a page of them all. */
const MAX_MONTHS = 24;
const indexFileOf = (blog: NavEntry) => `${blog.place.folder}archive/index.html`;

/** The months of the page's blog, else of the site's first. */
export function archiveLinks(page: PageContext): { href: string; label: string }[] {
  const blog = blogOf(entryOf(page.site, page.place)) ?? archivedOf(page.site)[0];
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

export const monthArchives: FileGenerator = (site) =>
  archivedOf(site).flatMap((blog) => {
    const months = monthsOf(blog);
    const files = months.filter(({ isGenerated }) => isGenerated).map((month) => monthFile(blog, month));
    return months.length > MAX_MONTHS ? [allMonthsFile(blog), ...files] : files;
  });
