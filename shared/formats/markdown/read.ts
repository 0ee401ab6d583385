/** Reads a Markdown file as an outline. */

import { formatDirective } from "../../language/directive";
import { createOutline, withHeadValue } from "../../outline/outline";
import { joinsWithoutSpace } from "../../text/cjk";
import { withoutOuterBlankLines } from "../../text/indentation";
import { addToNote, draft, type HeadlineDraft, MARKED_DONE, numbered } from "../reading/draft";
import { type Reading, textSource } from "../reading/input-text";
import { draftValueOf, splitFrontMatter } from "./front-matter";
import { pageLines } from "./page-lines";
import { headingRank, listMarkerOf, verbatimEnd } from "./syntax";

const TITLE = /^title\s*[:=]\s*(["']?)(.+?)\1\s*$/m;

/**
 * Headings and lists alone become a plain outline. A document with prose or code keeps its source, a line to a
 * headline, under `#method "markdown"`: so it shows as it did, and can be written back as it was. The file is the
 * whole outline, so a draft gets a `#draft` line at the top level.
 */
export function readMarkdown(input: Uint8Array | string): Reading {
  const source = textSource(input);
  const lines = source.text.split("\n");
  const { comment, body } = splitFrontMatter(lines);
  const page = pageLines(body);
  const method = draft(formatDirective({ name: "method", value: "markdown" }));
  const summits = isOutlineAlone(page) ? outlineItems(page) : [method, ...page];
  const value = draftValueOf(lines);
  if (value) summits.unshift(draft(formatDirective({ name: "draft", value })));
  if (comment) summits.unshift(comment);
  const title = TITLE.exec(comment?.subs.map(({ text }) => text).join("\n") ?? "")?.[2];
  return { outline: createOutline(numbered(summits), withHeadValue([], "title", title)), repairs: source.repairs() };
}

type Kind = "blank" | "heading" | "item" | "prose" | "verbatim";

const CHECKED = /^\[x\](?: |$)/i;
const QUOTE = /^> ?/;

/** Whether there is nothing but headings and lists, so that an outline can say all of it. */
const isOutlineAlone = (lines: readonly HeadlineDraft[]): boolean =>
  classified(lines).every(({ kind, line }) =>
    kind === "heading" ? isOutlineAlone(line.subs) : /blank|item/.test(kind),
  );

/** Turns the lines of a Markdown page into plain headlines, with no bullets, blank lines or check boxes. */
export function outlineItems(lines: readonly HeadlineDraft[]): HeadlineDraft[] {
  return classified(lines).flatMap(({ kind, line }) => {
    if (kind === "blank") return [];
    if (kind === "item") return [itemFrom(line)];
    return [draft(kind === "prose" ? line.text.trim() : line.text, line.attributes, outlineItems(line.subs))];
  });
}

function classified(lines: readonly HeadlineDraft[]): { kind: Kind; line: HeadlineDraft }[] {
  let end: RegExp | undefined;
  const kindOf = ({ text }: HeadlineDraft): Kind => {
    if (end) {
      if (end.test(text)) end = undefined;
      return "verbatim";
    }
    end = verbatimEnd(text);
    if (end) return "verbatim";
    if (!text.trim()) return "blank";
    if (headingRank(text)) return "heading";
    return listMarkerOf(text) ? "item" : "prose";
  };
  return lines.map((line) => ({ kind: kindOf(line), line }));
}

/** Wrapped lines rejoin the item's text, nested items are its subs, and whatever else it holds is its note. */
function itemFrom({ text: line, subs }: HeadlineDraft): HeadlineDraft {
  const { marker = "", width = 0 } = listMarkerOf(line) ?? {};
  const content = line.slice(width);
  const number = /\d/.test(marker) ? line.slice(0, width) : "";
  const isChecked = CHECKED.test(content);
  const text = isChecked ? content.replace(CHECKED, "") : content.replace(/^\\(?=\\*(?:\[x\]|[-*`~<]))/i, "");
  const item = draft(number + text.replaceAll("<br>", "\n"), isChecked ? MARKED_DONE : undefined);

  const others: { kind: Kind; text: string }[] = [];
  for (const { kind, line: sub } of classified(subs)) {
    const isWrapped = kind === "prose" && others.length + item.subs.length === 0 && !QUOTE.test(sub.text);
    if (kind === "item") item.subs.push(itemFrom(sub));
    else if (isWrapped) item.text += (joinsWithoutSpace(item.text, sub.text.trim()) ? "" : " ") + sub.text.trim();
    else others.push({ kind, text: sub.text });
  }
  const isQuote = others.every(({ kind, text }) => kind === "blank" || QUOTE.test(text));
  const note = withoutOuterBlankLines(others.map(({ text }) => text).join("\n"));
  if (note) addToNote(item, isQuote ? note.replace(/^> ?/gm, "") : note);
  return item;
}
