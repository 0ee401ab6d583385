import { isTrue } from "../../../shared/language/names";
import { encodeFile } from "../links/hrefs";
import { siteUrlOf } from "../links/site-url";
import type { Place } from "../map/place";
import { perStructure } from "../map/site-map";
import { PageContext } from "../page/context";
import type { Generator } from "../page/language";
import { Output } from "../page/output";
import { renderBody } from "../page/passes";
import { lazy } from "../pending";
import { visibleText } from "../text/html";
import { xmlSafe } from "../text/xml";

export const FEED_FILE = "rss.xml";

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
  const output = new Output(place.file, { base });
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

export const feed: Generator = (site) => {
  const base = siteUrlOf(site);
  return base ? [{ file: FEED_FILE, place: site.root, render: (page) => renderFeed(page, base) }] : [];
};
