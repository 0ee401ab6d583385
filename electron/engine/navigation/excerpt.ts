/** The start of a finished body, for a blog's home page and for a page's description. */

import { decodePath } from "../../../shared/language/address";
import type { Headline } from "../../../shared/outline/headline";
import { perHeadline } from "../../../shared/outline/headline";
import { mapHtml, visibleText } from "../html/headline-html";
import { anchorsIn, mapLinks } from "../html/links";
import { readHtml } from "../html/read-html";

const MORE = /^<!--\s*more\b[^>]*-->$/i;
const MAY_BE_MORE = /<!--\s*more\b|^\.\. more\b/im;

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
    isCut ||= MORE.test(markup);
    return keep(markup);
  });
  if (!isCut) return undefined;
  const anchors = new Set(anchorsIn(before));
  const isLater = (url: string) => url.length > 1 && url[0] === "#" && !anchors.has(decodePath(url.slice(1)));
  return mapLinks(before, (url) => (isLater(url) ? postHref : url)) + closersOf(before);
}

/** These make no sense in a line of plain text. */
const NOT_PROSE =
  /<(pre|table|figure|h[1-6]|nav|script|style|svg)\b.*?(?:<\/\1>|$)|<(p|div) class="wedge-\w+-title".*?<\/\2>/gis;
/** The mark of a footnote and the source of a formula, which stand within a word. */
const NOT_WORDS = /<sup class="footnote-ref">.*?<\/sup>|<annotation\b.*?(?:<\/annotation>|$)/gis;
/** No more of a body than this is read for its opening words. */
const MAX_OPENING_HTML = 6000;

/** The first words of a body as plain text, in at most `length` characters. It ends with a sentence where it can. */
export function openingWords(body: string, length: number): string {
  const start = body.slice(0, MAX_OPENING_HTML).replace(/<hr class="footnotes-sep">.*|<[^>]*$/s, "");
  const text = visibleText(start.replace(NOT_PROSE, " ").replace(NOT_WORDS, ""));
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
