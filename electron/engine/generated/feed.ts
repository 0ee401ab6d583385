/** The site's RSS feed: its dated pages, newest first. A site has one when its address is known. */
import { isTrue } from "../../../shared/language/names";
import { visibleText } from "../html/headline-html";
import { lazy } from "../loading/pending";
import type { Place } from "../map/place";
import { perStructure, siteUrlOf } from "../map/site-map";
import { type FileGenerator, PageContext } from "../page/context";
import { PageOutput } from "../page/output";
import { renderBody } from "../passes/passes";
import { encodeFile } from "../text/hrefs";

const FEED_FILE = "rss.xml";

/** The link to the feed, or nothing when the site has none. */
export const feedHref = (page: PageContext): string => (siteUrlOf(page.site) ? page.output.hrefTo(FEED_FILE) : "");

/** Older items carry only their description, so that a long-running blog's feed stays small. */
const ITEMS_IN_FULL = 25;
const NO_ARTICLE = new Set(["html", "redirect", "index", "bloghome"]);

const generateRssFeed = lazy(async () => (await import("./rss-writer")).generateRssFeed);

const feedItems = perStructure((site) => {
  const dated = site.places().flatMap((place) => {
    const { created } = place;
    return created && place.kind === "page" && place.isBuilt && place.isListed ? [{ place, created }] : [];
  });
  const chosen = dated.filter(({ place }) => isTrue(place.values.get("isFeedItem")));
  return (chosen.length > 0 ? chosen : dated).sort((a, b) => b.created.getTime() - a.created.getTime());
});

function bodyOf(feed: PageContext, place: Place, base: string): string | undefined {
  if (NO_ARTICLE.has(place.type)) return undefined;
  const output = new PageOutput(place.file, { base });
  return renderBody(new PageContext(feed.language, feed.site, feed.site.current(place), output, feed));
}

function renderFeed(feed: PageContext, base: string): string {
  const generate = generateRssFeed();
  const items = feedItems(feed.site).map(({ place, created }, index) => {
    const link = base + encodeFile(place.file);
    const body = index < ITEMS_IN_FULL ? bodyOf(feed, place, base) : undefined;
    const title = place.title || place.segment;
    return { title, link, guid: { value: link }, pubDate: created, description: body || place.own("description") };
  });
  const title = feed.site.root.title;
  const description = visibleText(feed.raw("description") || feed.raw("opmlDescription") || "") || title;
  const self = { href: base + FEED_FILE, rel: "self", type: "application/rss+xml" };
  const channel = { title, link: base, description, language: feed.raw("lang"), atom: { links: [self] } };
  return xmlSafe(generate({ ...channel, generator: "Wedge", lastBuildDate: items[0]?.pubDate, items }));
}

export const feed: FileGenerator = (site) => {
  const base = siteUrlOf(site);
  return base ? [{ file: FEED_FILE, place: site.root, render: (page) => renderFeed(page, base) }] : [];
};

/** Drops the characters that XML cannot hold even as references. */
const xmlSafe = (text: string): string => text.replace(/[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, "");
