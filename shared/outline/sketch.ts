/**
 * The notation in which tests write outlines: one headline a line, two spaces a level, attributes after the text as `
 * ::name=value`, and `·` for an empty headline.
 */

import { createHeadline, type Headline } from "./headline";
import { createOutline, type Outline } from "./outline";

const EMPTY = "·";
const ATTRIBUTE_MARK = " ::";

/** Ids count from 1 in outline order. */
export function sketch(indented: string, head: Record<string, string> = {}): Outline {
  const lines = indented.split("\n").filter((line) => line.trim());
  const margin = lines[0]?.search(/\S/) ?? 0;
  const summits: Headline[] = [];
  const open = [summits];
  lines.forEach((line, index) => {
    const level = (line.search(/\S/) - margin) / 2;
    const siblings = open[level];
    if (!siblings) throw new Error(`Bad indentation in the sketch: "${line}"`);
    const [text = "", ...pairs] = line.trimStart().split(ATTRIBUTE_MARK);
    const attributes = Object.fromEntries(pairs.map((pair) => pair.split(/=(.*)/s, 2)));
    const subs: Headline[] = [];
    siblings.push(createHeadline(index + 1, text === EMPTY ? "" : text, attributes, subs));
    open.splice(level + 1, open.length, subs);
  });
  const elements = Object.entries(head).map(([name, text]) => ({ name, attributes: {}, children: [text] }));
  return createOutline(summits, elements);
}

export function toSketch(outline: Outline): string {
  const lines = ({ text, attributes, subs }: Headline, indent: string): string[] => {
    const pairs = Object.entries(attributes).map(([name, value]) => `${ATTRIBUTE_MARK}${name}=${value}`);
    return [indent + (text || EMPTY) + pairs.join(""), ...subs.flatMap((sub) => lines(sub, `${indent}  `))];
  };
  return outline.root.subs.flatMap((summit) => lines(summit, "")).join("\n");
}
