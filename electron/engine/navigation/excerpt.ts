/** The start of a finished body, for a blog's home page and for a page's description. */

import { decodePath } from "../../../shared/language/address";
import type { Headline } from "../../../shared/outline/headline";
import { perHeadline } from "../../../shared/outline/headline";
import { mapHtml, visibleText } from "../html/headline-html";
import { anchorsIn, mapLinks } from "../html/links";
import { type HtmlAttribute, readHtml } from "../html/read-html";
import { isMore } from "../rich/blocks";

const MAY_BE_MORE = /<!--\s*more\s*-->|^\.\. more\b/im;

/** A quick test, which spares rendering a post that has a description and cannot have the mark. */
export const mayHoldMore: (headline: Headline) => boolean = perHeadline(
  ({ text, subs }) => MAY_BE_MORE.test(text) || subs.some(mayHoldMore),
);

const VOID_ELEMENTS = new Set("area base br col embed hr img input link meta source track wbr".split(" "));

/** The tags that close the elements which a piece of HTML leaves open. */
function closersOf(html: string): string {
  const open: string[] = [];
  readHtml(html, {
    openTag(name, _attributes, closesItself) {
      if (!closesItself && !VOID_ELEMENTS.has(name)) open.push(name);
    },
    closeTag(name) {
      if (open.includes(name)) open.length = open.lastIndexOf(name);
    },
  });
  return open.reduceRight((closers, name) => `${closers}</${name}>`, "");
}

/**
 * What stands before `<!--more-->`, or undefined if the body has no such mark. A link to a later part of the post, such
 * as a footnote, becomes `postHref`.
 */
export function beforeMore(body: string, postHref: string): string | undefined {
  let [before, isCut] = ["", false];
  const keep = (piece: string) => {
    if (!isCut) before += piece;
    return "";
  };
  if (!MAY_BE_MORE.test(body)) return undefined;
  mapHtml(body, keep, (markup) => {
    isCut ||= isMore(markup);
    return keep(markup);
  });
  if (!isCut) return undefined;
  const anchors = new Set(anchorsIn(before));
  const isLater = (url: string) => url.length > 1 && url[0] === "#" && !anchors.has(decodePath(url.slice(1)));
  return mapLinks(before, (url) => (isLater(url) ? postHref : url)) + closersOf(before);
}

/** These make no sense in a line of plain text, or are not there for a reader to see. */
const NOT_PROSE = /^(pre|table|figure|h[1-6]|nav|aside|script|style|template|noscript|svg)$/;
const NOT_PROSE_CLASS = /^(footnote-ref|footnotes|wedge-(callout|tab)-title|wedge-maths-fault|tml-display)$/;

const isLeftOut = (tag: string, attributes: readonly HtmlAttribute[]) =>
  NOT_PROSE.test(tag) ||
  attributes.some(
    ({ name, value }) =>
      name === "hidden" ||
      (name === "class" && NOT_PROSE_CLASS.test(value)) ||
      (name === "style" && /display\s*:\s*none/i.test(value)),
  );

const FORMULA = /<math class="wedge-maths".*?(?:<\/math>|$)/gs;
/** As plain text, a formula with one of these would say something else: a half would be 12. */
const HAS_LAYOUT = /<m(frac|sqrt|root|sub|sup|under|over|multiscripts|table)/;
/** No more of a body than this is read for its opening words. */
const MAX_OPENING_HTML = 6000;

function proseOf(html: string): string {
  let prose = "";
  /** The element that is being left out, and how many of its name are open. */
  let skipped: { tag: string; depth: number } | undefined;
  readHtml(html, {
    openTag(tag, attributes, closesItself) {
      const hasContent = !closesItself && !VOID_ELEMENTS.has(tag);
      if (!skipped && hasContent && isLeftOut(tag, attributes)) skipped = { tag, depth: 0 };
      if (!skipped) prose += `<${tag}>`;
      else if (hasContent && tag === skipped.tag) skipped.depth++;
    },
    closeTag(tag) {
      if (tag === skipped?.tag && --skipped.depth === 0) skipped = undefined;
      if (!skipped) prose += `</${tag}>`;
    },
    text(source) {
      if (!skipped) prose += source;
    },
  });
  return prose;
}

/** The first words of a body as plain text, in at most `length` characters. It ends with a sentence where it can. */
export function openingWords(body: string, length: number): string {
  const start = body
    .slice(0, MAX_OPENING_HTML)
    .replace(FORMULA, (formula) => (HAS_LAYOUT.test(formula) ? "[…]" : formula.replace(/<[^>]*>?/g, "")));
  const text = visibleText(proseOf(start));
  if (text.length <= length) return text;
  const head = text.slice(0, length).replace(/[\uD800-\uDBFF]$/, "");
  const sentences = /^.*(?:[.!?](?= )|[。！？])/s.exec(head)?.[0] ?? "";
  return sentences.length > length / 2 ? sentences : `${head.replace(/[\s,;:]+\S{0,30}$/, "")}…`;
}

/** The `src` of each image in a body, but for those that stand small at the side of a line. */
export function imagesIn(body: string): string[] {
  const sources: string[] = [];
  readHtml(body, {
    openTag(name, attributes) {
      const attribute = (wanted: string) => attributes.find((each) => each.name === wanted)?.value ?? "";
      if (name === "img" && attribute("class") !== "side-image") sources.push(attribute("src"));
    },
  });
  return sources;
}
