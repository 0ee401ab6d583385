/**
 * Translates Hugo's built-in shortcodes, such as `ref` and `figure`, into Markdown or HTML. The others become comments.
 */
import { escapeHtml } from "../../engine";
import type { Fields } from "../markdown/fields";
import type { Translation } from "../markdown/generator";
import { urlOf } from "../markdown/links";
import { fenced, proseReplacer, tagPairsIn } from "../markdown/prose";

// The search for a shortcode's end stops at the next shortcode. One that is never closed then costs little, and does
// not swallow the text after it.
const INSIDE = /(?:(?!\{\{[<%])[\s\S])*?/.source;
const ESCAPED = new RegExp(String.raw`(\{\{[<%])/\*(${INSIDE})\*/([>%]\}\})`, "g");
const LISTING_TAGS = new RegExp(String.raw`\{\{[<%]\s*(?<closing>/)?(?<name>highlight)(?![\w-])${INSIDE}[>%]\}\}`, "g");
const ARGUMENT = /(?:([\w-]+)=)?(?:"((?:[^"\\]|\\.)*)"|`([^`]*)`|(\S+))/g;
const replaceShortcodes = proseReplacer(new RegExp(String.raw`\{\{[<%](?<call>${INSIDE})[>%]\}\}`));

const unescaped = (text: string) => text.replace(ESCAPED, "$1$2$3");

/** Named arguments by name, and the others by position. */
function argumentsIn(text: string): Record<string, string | undefined> {
  const found = [...text.matchAll(ARGUMENT)];
  return Object.fromEntries(
    found.map(([, name, quoted, raw, bare], index) => [name ?? index, quoted?.replaceAll('\\"', '"') ?? raw ?? bare]),
  );
}

/** `params` holds the site's parameters. */
export function translateShortcodes(text: string, translation: Translation, params?: Fields): string {
  const listings = tagPairsIn(text, LISTING_TAGS, ["highlight"]);
  return replaceShortcodes(
    text,
    ({ whole, groups: { call = "" }, offset }) => {
      const [, name = "", rest = ""] = /^\s*(\S*)([\s\S]*)/.exec(call) ?? [];
      const listing = listings.get(offset);
      if (listing) return { text: fenced(unescaped(listing.inner), /[\w+#-]+/.exec(rest)?.[0]), end: listing.end };
      if (name.startsWith("/*")) return unescaped(whole);
      if (name.startsWith("/")) return translation.kept.hide("Shortcode", whole);
      return (
        shortcode(name, argumentsIn(rest), translation, params) ?? translation.kept.keep("Shortcode", whole, offset)
      );
    },
    unescaped,
  );
}

function shortcode(
  name: string,
  given: ReturnType<typeof argumentsIn>,
  { document, links }: Translation,
  params?: Fields,
) {
  const first = given[0] ?? given.path ?? given.id ?? "";
  if (name === "ref" || name === "relref") {
    const [path = "", anchor] = first.split("#");
    const target = links.named(path || `/${document.file}`, document.file);
    return target && urlOf(target) + (anchor ? `#${anchor}` : "");
  }
  if (name === "figure" && given.src) {
    const caption = [given.title, given.caption, given.attr].filter(Boolean).join(" ");
    const image = `<img src="${escapeHtml(given.src)}" alt="${escapeHtml(given.alt ?? caption)}">`;
    const content = given.link ? `<a href="${escapeHtml(given.link)}">${image}</a>` : image;
    return `<figure>${content}${caption && `<figcaption>${escapeHtml(caption)}</figcaption>`}</figure>`;
  }
  const player = { youtube: "https://www.youtube-nocookie.com/embed/", vimeo: "https://player.vimeo.com/video/" };
  if ((name === "youtube" || name === "vimeo") && /^[\w-]+$/.test(first)) {
    const title = escapeHtml(given.title ?? "Video");
    return `<iframe src="${player[name]}${first}" title="${title}" width="560" height="315" allowfullscreen></iframe>`;
  }
  return name === "param"
    ? (document.fields.text(first) ?? document.fields.table("params").text(first) ?? params?.text(first))
    : undefined;
}
