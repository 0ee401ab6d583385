/** Reads pasted source code as headlines. */

import type { Headline } from "../outline/headline";
import { indentOf } from "../text/indentation";
import { draft, type HeadlineDraft, numbered } from "./reading/draft";

/** Nests the lines as they are indented. Blank lines between them are kept, and no line is read as a bullet. */
export function sourceHeadlines(source: string): Headline[] {
  const summits: HeadlineDraft[] = [];
  const open: { indent: number; subs: HeadlineDraft[] }[] = [];
  let blanks: HeadlineDraft[] = [];
  for (const line of source.split(/\r\n?|\n/)) {
    const headline = draft(line.trimStart());
    if (!headline.text) {
      if (summits.length > 0) blanks.push(headline);
      continue;
    }
    const indent = indentOf(line);
    open.length = open.findLastIndex((level) => level.indent < indent) + 1;
    const siblings = open.at(-1)?.subs ?? summits;
    for (const each of [...blanks, headline]) siblings.push(each);
    open.push({ indent, subs: headline.subs });
    blanks = [];
  }
  return numbered(summits);
}
