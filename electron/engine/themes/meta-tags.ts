/** What a page's head tells search engines, feed readers and the sites that show previews of links. */

import { coverOf, logoHref } from "../fragments/pictures";
import { asAttribute } from "../fragments/words";
import { feedHref } from "../generated/feed";
import { escapeHtml } from "../html/headline-html";
import { exportFile } from "../links/linked-files";
import { resolveLink } from "../links/resolve";
import { sitePathOf, siteUrlOf } from "../map/site-map";
import { openingWords } from "../navigation/excerpt";
import { alternateLinks } from "../navigation/translations";
import type { ComputedValue, PageContext } from "../page/context";
import { isGeneratedPage, isNotFound } from "../passes/generated-page";
import { parseDate } from "../text/dates";
import { isInternal, publicAddress } from "../text/hrefs";
import { descriptionOf } from "./header-footer";

export function rssLink(page: PageContext): string {
  const href = feedHref(page);
  const title = href && asAttribute(page.get("menuTitle") ?? "");
  return href && `<link rel="alternate" type="application/rss+xml" title="${title}" href="${href}">`;
}

/** The link that a value holds, with a problem where it was set if it leads nowhere. */
function linkIn(page: PageContext, name: string): string | undefined {
  const url = page.raw(name)?.trim();
  return url && resolveLink(page, url, page.place.values.setting(name)?.headline ?? page.place.headline);
}

/**
 * The image for link previews. It needs a whole address, so a local image counts only when the site's address is known.
 */
function imageOf(page: PageContext, address: string | undefined, cover: string | undefined): string | undefined {
  const name = page.raw("ogImage") ? "ogImage" : page.type === "photo" ? "url" : "image";
  const isUsable = address || !isInternal(page.raw(name) ?? "");
  const href = cover || (isUsable && linkIn(page, name));
  return href && URL.canParse(href, address) ? escapeHtml(new URL(href, address).href) : undefined;
}

/** Search engines show about this many characters. */
const DESCRIPTION_LENGTH = 160;
const PROSE_METHODS = new Set(["markdown", "outline", "rst", "howto"]);

/**
 * In edition 2, or with `excerpts`, an article with no description has its opening words. The preview does without, as
 * each key would change its head.
 */
function summaryOf(page: PageContext): string {
  const isArticle = page.place.kind === "page" && PROSE_METHODS.has(page.method) && !isGeneratedPage(page);
  const isWanted = isArticle && !page.isForAuthor && (page.place.values.edition > 1 || page.flag("excerpts"));
  const opening = () => escapeHtml(openingWords(page.raw("bodytext") ?? "", DESCRIPTION_LENGTH));
  return asAttribute(descriptionOf(page)) || (isWanted ? opening() : "");
}

function describingTags(page: PageContext): (string | undefined)[] {
  const base = siteUrlOf(page.site);
  const address = base && publicAddress(base, page.output.file);
  const canonical = address && escapeHtml(address);
  const description = summaryOf(page);
  const created = isGeneratedPage(page) || page.place.kind !== "page" ? undefined : page.place.created;
  const modified = created && parseDate(page.place.own("modified"), page.place.timeZone);
  const cover = isGeneratedPage(page) || page.raw("ogImage") ? undefined : coverOf(page, page.place);
  const image = imageOf(page, address, cover?.href);
  const property = (name: string, content?: string) => content && `<meta property="${name}" content="${content}">`;
  return [
    description && `<meta name="description" content="${description}">`,
    canonical && `<link rel="canonical" href="${canonical}">`,
    property("og:title", asAttribute(page.get("title") ?? "")),
    property("og:description", description),
    property("og:type", created ? "article" : "website"),
    property("og:site_name", asAttribute(page.get("menuTitle") ?? "")),
    property("og:url", canonical),
    property("og:image", image),
    property("og:image:alt", image && escapeHtml(cover?.alt ?? "")),
    property("article:published_time", created?.toISOString()),
    property("article:modified_time", modified?.toISOString()),
    image && '<meta name="twitter:card" content="summary_large_image">',
    ...alternateLinks(page),
  ];
}

/** A host shows the author's `404.html` at any depth, where its links need a base. A script spares it one on disk. */
function notFoundBase({ site, place, output, isForAuthor }: PageContext): string | undefined {
  if (output.options.request || isForAuthor || !place.isNotFoundPage) return undefined;
  const root = JSON.stringify(sitePathOf(site));
  const addBase = `document.head.prepend(Object.assign(document.createElement("base"), { href: ${root} }))`;
  return `<script>if (location.protocol.startsWith("http") && !/\\/404(\\.html)?$/.test(location.pathname)) ${addBase}</script>`;
}

const NO_INDEX = '<meta name="robots" content="noindex">';

function tagsOf(page: PageContext): (string | undefined)[] {
  const { redirect } = page.output;
  if (isNotFound(page)) return [notFoundBase(page), NO_INDEX];
  if (redirect === undefined) return describingTags(page);
  // The preview stays on the page that is being edited.
  if (page.isForAuthor) return [];
  return [`<meta http-equiv="refresh" content="0; url=${escapeHtml(redirect)}">`, NO_INDEX];
}

/** Browsers find a favicon.ico by themselves, so the logo must not take its place. */
function iconOf(page: PageContext): string | undefined {
  if (page.raw("favicon") !== undefined) return linkIn(page, "favicon");
  const logo = logoHref(page);
  return logo && exportFile(page, "favicon.ico") ? page.output.hrefTo("favicon.ico") : logo;
}

export const metaTags: ComputedValue = (page) => {
  const tags = tagsOf(page);
  const icon = iconOf(page);
  return [...tags, icon && `<link rel="icon" href="${escapeHtml(icon)}">`, rssLink(page)].filter(Boolean).join("\n");
};
