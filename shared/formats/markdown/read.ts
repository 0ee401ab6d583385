import { formatDirective } from "../../language/directive";
import { createOutline, withHeadValue } from "../../outline/outline";
import { draft, numbered } from "../reading/draft";
import { type Reading, textSource } from "../reading/input-text";
import { isOutlineAlone, outlineItems } from "./items";
import { pageLines } from "./page-lines";
import { frontMatterOf } from "./syntax";

const TITLE = /^title\s*[:=]\s*(["']?)(.+?)\1\s*$/m;

/**
 * Headings and lists alone become a plain outline. A document with prose or code keeps its source, a line to a
 * headline, under `#method "markdown"`: so it shows as it did, and can be written back as it was.
 */
export function readMarkdown(input: Uint8Array | string): Reading {
  const source = textSource(input);
  const lines = source.text.split("\n");
  const front = frontMatterOf(lines);
  const page = pageLines(front ? lines.slice(front.lines.length + 2) : lines);
  const method = draft(formatDirective({ name: "method", value: "markdown" }));
  const summits = isOutlineAlone(page) ? outlineItems(page) : [method, ...page];
  if (front) {
    const subs = front.lines.map((line) => draft(line));
    summits.unshift(draft(front.mark, { isComment: "true" }, subs));
  }
  const title = TITLE.exec(front?.lines.join("\n") ?? "")?.[2];
  return { outline: createOutline(numbered(summits), withHeadValue([], "title", title)), repairs: source.repairs() };
}
