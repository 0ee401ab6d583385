/**
 * The site language's rule for HTML in a headline: a known tag is markup, and any other `<` is text. No HTML parser has
 * that rule, since to a browser `List<String>` holds a tag. Finished pages are read by read-html.ts instead.
 */
import { decodeHTML } from "entities/decode";

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Makes text safe between tags and inside double-quoted attributes. */
export function escapeHtml(text: string): string {
  return /[&<>"]/.test(text) ? text.replace(/[&<>"]/g, (character) => ESCAPES[character] ?? character) : text;
}

export const decodeEntities = (html: string): string => (html.includes("&") ? decodeHTML(html) : html);

const KNOWN_TAGS = new Set(
  `a abbr acronym address area article aside audio b base bdi bdo big blockquote body br button canvas caption center cite
  code col colgroup data datalist dd del details dfn dialog div dl dt em embed fieldset figcaption figure font footer
  form h1 h2 h3 h4 h5 h6 head header hgroup hr html i iframe img input ins kbd label legend li link main map mark math
  menu meta meter nav nobr noscript object ol optgroup option output p param picture pre progress q rp rt ruby s samp
  script search section select slot small source span strike strong style sub summary sup svg table tbody td template
  textarea tfoot th thead time title tr track tt u ul var video wbr`.split(/\s+/),
);

/** Custom elements have a hyphen in their name. */
export const isKnownTag = (name: string) =>
  KNOWN_TAGS.has(name.toLowerCase()) || /^[a-z][a-z\d]*(-[a-z\d]+)+$/.test(name);

/** Elements whose content is not HTML, and so passes whole. */
const FOREIGN = /^(script|style|svg|math|textarea)$/i;
/**
 * Left open, these tags hide the rest of the page. One with no attributes and no closer is taken for a mention, and
 * stays text.
 */
const SWALLOWS_REST =
  /^<(title|textarea|script|style|iframe|noscript|select|template|svg|math|dialog|datalist|object|video|audio|canvas)>$/i;
const TAG = /<\/?([a-z][a-z\d-]*)(?=[\s/>])(?:"[^"]*"|'[^']*'|[^<>"']|["'](?=[^<>"']*>))*>/iy;

/** `unclosed` remembers the closers that the rest of the text lacks, so that none is searched for twice. */
function endOfCloser(html: string, closer: string, from: number, unclosed: Set<string>): number | undefined {
  if (unclosed.has(closer)) return undefined;
  const pattern = new RegExp(closer, "gi");
  pattern.lastIndex = from;
  if (pattern.test(html)) return pattern.lastIndex;
  unclosed.add(closer);
  return undefined;
}

/** A tag that is a headline by itself is closed by a later headline. */
const isAlone = (html: string, tag: string) => html.trim().length === tag.length;

/** The end of the markup that starts at `at`, unless that `<` opens no known tag. */
export function endOfMarkup(html: string, at: number, unclosed: Set<string>): number | undefined {
  if (html.startsWith("<!--", at)) return endOfCloser(html, "-->", at, unclosed);
  TAG.lastIndex = at;
  const [tag, name = ""] = TAG.exec(html) ?? [];
  if (!tag || !isKnownTag(name)) return undefined;
  const end = TAG.lastIndex;
  const [isForeign, swallows] = [FOREIGN.test(name), SWALLOWS_REST.test(tag)];
  if (!(isForeign || swallows) || tag[1] === "/") return end;
  const closed = endOfCloser(html, `</${name.toLowerCase()}\\s*>`, end, unclosed);
  if (closed === undefined) return swallows && !isAlone(html, tag) ? undefined : end;
  return isForeign ? closed : end;
}

/** Rebuilds HTML piece by piece. A `<` that opens no known tag counts as text. */
export function mapHtml(html: string, onText: (text: string) => string, onMarkup: (markup: string) => string): string {
  let result = "";
  let textStart = 0;
  const unclosed = new Set<string>();
  for (let at = html.indexOf("<"); at >= 0; at = html.indexOf("<", Math.max(at + 1, textStart))) {
    const end = endOfMarkup(html, at, unclosed);
    if (end === undefined) continue;
    result += onText(html.slice(textStart, at)) + onMarkup(html.slice(at, end));
    textStart = end;
  }
  return result + onText(html.slice(textStart));
}

const same = (text: string) => text;

/** Headline text as HTML: `a < b` and `List<String>` stay text, and known tags stay tags. */
export function headlineHtml(text: string): string {
  return text.includes("<") ? mapHtml(text, (plain) => plain.replaceAll("<", "&lt;"), same) : text;
}

const BREAKS_WORDS = /^<\/?(br|p|div|li|h\d|t[dhr]|pre|blockquote)\b/i;

function textOfMarkup(markup: string): string {
  if (markup.startsWith('<math class="wedge-maths"')) return markup.replace(/<[^>]*>|[\u2061-\u2064]/g, "");
  return BREAKS_WORDS.test(markup) ? " " : "";
}

/** What a reader sees of some HTML, as plain text on one line. */
export function visibleText(html: string): string {
  const text = mapHtml(html, same, textOfMarkup);
  return decodeEntities(text).replace(/\s+/g, " ").trim();
}

/** Headline text without its markup, HTML or Markdown, as plain text. */
export function withoutMarkup(text: string): string {
  if (!/[<&*`[#]|\s\s/.test(text)) return text.trim();
  return visibleText(text)
    .replace(/^#{1,6} /, "")
    .replace(/!?\[([^[\]]*)\]\([^()]*\)/g, "$1")
    .replace(/(\*{1,3}|`)([^\s*`](?:[^*`]*[^\s*`])?)\1/g, "$2");
}
