/** What stands above a page's body: its title, its description and its byline. */
import { walkKey } from "../map/segments";
import type { PageContext } from "../page/context";
import type { ComputedValue, Named } from "../page/language";
import { formatDate, type TimeZone } from "../text/dates";
import { escapeHtml, headlineHtml, visibleText } from "../text/html";
import { isStandIn } from "./stand-in";
import { asAttribute, word } from "./words";

export function timeHtml(
  page: PageContext,
  date: Date,
  zone: TimeZone,
  format = page.raw("dateFormat") || "long",
): string {
  return `<time datetime="${formatDate(date, "iso", zone)}">${formatDate(date, format, zone, page.raw("lang"))}</time>`;
}

/** Whether the body opens with a heading that says what the title says, as pages written elsewhere often do. */
export function repeatsTitle(page: PageContext): boolean {
  const [first] = page.headings;
  if (first?.level !== 1 || !/^\s*<h1\b/.test(page.raw("bodytext") ?? "")) return false;
  return walkKey(first.text) === walkKey(visibleText(page.get("title") ?? ""));
}

const isHome = ({ place, site }: PageContext) => place === site.root.front;

/** As HTML. The home page has the outline's if it has none of its own. */
export function descriptionOf(page: PageContext): string {
  const { place } = page;
  if (isStandIn(page)) return "";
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
    const created = isStandIn(page) ? undefined : page.place.created;
    const by = author && `<span class="author">${word(page, "by")} ${headlineHtml(author)}</span>`;
    return [by, created && timeHtml(page, created, page.place.timeZone)].filter(Boolean).join(" · ");
  },
};
