/** RSS, Atom, RDF and JSON feeds as one kind of item. Loaded on first use. */
import { parseFeed } from "feedsmith";

/** Every field comes from another site, and may hold markup. */
export interface FeedItem {
  readonly title?: string;
  readonly link?: string;
  readonly date?: string;
  readonly summary?: string;
}

export function readFeed(text: string): FeedItem[] {
  const parsed = parseFeed(text);
  switch (parsed.format) {
    case "rss":
      return (parsed.feed.items ?? []).map((item) => ({
        title: item.title,
        link: item.link ?? (item.guid?.isPermaLink === false ? undefined : item.guid?.value),
        date: item.pubDate,
        summary: item.description ?? item.content?.encoded,
      }));
    case "atom":
      return (parsed.feed.entries ?? []).map((entry) => ({
        title: entry.title?.value,
        link: entry.links?.find(({ rel = "alternate" }) => rel === "alternate")?.href,
        date: entry.published ?? entry.updated,
        summary: (entry.summary ?? entry.content)?.value,
      }));
    case "rdf":
      return (parsed.feed.items ?? []).map((item) => ({
        title: item.title,
        link: item.link,
        date: item.dc?.dates?.[0],
        summary: item.description,
      }));
    case "json":
      return (parsed.feed.items ?? []).map((item) => ({
        title: item.title,
        link: item.url,
        date: item.date_published,
        summary: item.summary ?? item.content_html ?? item.content_text,
      }));
  }
}
