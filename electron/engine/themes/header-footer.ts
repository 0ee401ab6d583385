/** The values with which the built-in templates frame a body: its title, description and byline, and the footer. */
import { repeatsTitle, timeHtml } from "../fragments/heading";
import { coverOf } from "../fragments/pictures";
import { asAttribute, word } from "../fragments/words";
import { feedHref } from "../generated/feed";
import { escapeHtml, headlineHtml } from "../html/headline-html";
import { imageAttributes } from "../images/responsive";
import { allTagsLink } from "../navigation/tags";
import type { ComputedValue, Macro, Named, PageContext } from "../page/context";
import { isGeneratedPage } from "../passes/generated-page";

const isHome = ({ place, site }: PageContext) => place === site.root.front;

/** The page's description as HTML. The home page has the outline's if it has none of its own. */
export function descriptionOf(page: PageContext): string {
  const { place } = page;
  if (isGeneratedPage(page)) return "";
  const ofFolder = place.isIndex ? place.parent?.own("description") : undefined;
  return headlineHtml(page.raw("description") ?? ofFolder ?? (isHome(page) ? page.raw("opmlDescription") : "") ?? "");
}

/** The text keeps its markup, unless a `title` takes its place. */
function headingOf(page: PageContext): string {
  const text = page.get("text") ?? "";
  return text.includes("<") && !page.raw("title")
    ? text
    : headlineHtml(page.get("title") || escapeHtml(page.place.segment));
}

export const HEADING_VALUES: Named<ComputedValue> = {
  pageHeading(page) {
    if (repeatsTitle(page)) return "";
    const description = descriptionOf(page);
    const heading = `<h1${page.mark(page.place.headline)}>${headingOf(page)}</h1>`;
    return description ? `${heading}\n<p class="lead">${description}</p>` : heading;
  },
  windowTitle(page) {
    const title = asAttribute(page.get("title") ?? "");
    const site = asAttribute(page.get("menuTitle") ?? "");
    return title && site && title !== site ? `${title} · ${site}` : title || site;
  },
  byline(page) {
    const author = page.raw("author") ?? page.raw("opmlOwnerName");
    const created = isGeneratedPage(page) ? undefined : page.place.created;
    const by = author && `<span class="author">${word(page, "by")} ${headlineHtml(author)}</span>`;
    return [by, created && timeHtml(page, created, page.place.timeZone)].filter(Boolean).join(" · ");
  },
};

export const HEADING_MACROS: Named<Macro> = {
  pageCover(page) {
    const cover = isGeneratedPage(page) ? undefined : coverOf(page, page.place);
    if (!cover) return "";
    const attributes = imageAttributes(page, cover.href, { sizes: "(min-width: 72rem) 72rem, 100vw", isEager: true });
    return `<img class="page-cover" src="${escapeHtml(cover.href)}" alt="${escapeHtml(cover.alt)}"${attributes}>`;
  },
  /** For a theme whose header shows the site's title large, and that would not repeat it. */
  pageRole: (page) => (isHome(page) && page.get("title") === page.get("menuTitle") ? "home" : "inner"),
};

export const siteFooter: ComputedValue = (page) => {
  const notice = page.raw("copyright") ?? page.raw("opmlCopyright") ?? page.get("menuTitle");
  const feed = feedHref(page);
  return [`<span>${notice}</span>`, allTagsLink(page), feed && `<a href="${feed}">RSS</a>`].filter(Boolean).join(" ");
};
