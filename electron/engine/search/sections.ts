import { decodeEntities, visibleText } from "../text/html";

/** The text under one heading, which a result can link to. The first has no heading. */
export type Section = readonly [anchor: string, heading: string, text: string];

/** What is no part of a page's own text, links to the pages inside it among them. */
const FRAME =
  /<(head|nav|form|template)[\s>][\s\S]*?<\/\1>|<!doctype[^>]*>|<a class="(?:page-link|permalink)"[\s\S]*?<\/a>/gi;
const HEADING = /<h([1-6])\s(?:[^>]*\s)?id="([^"]+)"[^>]*>([\s\S]*?)<\/h\1>/gi;
/** `visibleText` runs these together with their neighbours. */
const BLOCK_EDGE = /<\/?(?:summary|figcaption|section|d[dt])\b/gi;

const textOf = (html: string) => visibleText(html.replace(BLOCK_EDGE, " $&"));

export function sectionsOf(body: string, title: string): Section[] {
  const html = body.replace(FRAME, " ");
  const sections: Section[] = [];
  let [anchor, heading, text, start] = ["", "", "", 0];
  for (const { 0: whole, 2: id = "", 3: inside = "", index } of html.matchAll(HEADING)) {
    text += html.slice(start, index);
    start = index + whole.length;
    if (sections.length === 0 && textOf(inside) === title) continue;
    sections.push([anchor, heading, textOf(text)]);
    [anchor, heading, text] = [decodeEntities(id), textOf(inside), ""];
  }
  return [...sections, [anchor, heading, textOf(text + html.slice(start))]];
}
