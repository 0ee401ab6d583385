/** The outlines that the app is measured on. */
import { readFileSync } from "node:fs";
import { readOpml } from "../../shared/formats/opml/read";
import { writeOpml } from "../../shared/formats/opml/write";
import type { Headline } from "../../shared/outline/headline";
import { sketch } from "../../shared/outline/sketch";
import { blog } from "./blog";
import { OPTIONS } from "./options";
import { Prose } from "./prose";
import { LEVELS, longPageSketch } from "./site-shapes";

/** Makes the content of an OPML file. */
export type Shape = () => Uint8Array;

const LANDMARK_LENGTH = 40;

const shape =
  (lines: (prose: Prose) => string[]): Shape =>
  () =>
    Buffer.from(writeOpml(sketch(lines(new Prose()).join("\n"))));

const blogOf = (pages: number) => shape(() => [blog(pages, [])]);

export const largeBlog = blogOf(OPTIONS.pages);
export const hundredLines = blogOf(8);
export const tenPages = blogOf(10);

/** 100,000 lines under one headline, at the usual size. */
export const siblings = shape((prose) => [
  "Siblings ::type=outline",
  ...Array.from({ length: OPTIONS.pages * 10 }, () => `  ${prose.words(10)}`),
]);

export const longPage = shape(() => [longPageSketch()]);

/** The deepest level has half of the lines, so that the typing happens there. */
export const nesting = shape((prose) => {
  const indents = Array.from({ length: LEVELS - 1 }, (_, level) => "  ".repeat(level + 1));
  const line = (indent: string) => indent + prose.words(10);
  return ["Deep ::type=outline", ...indents.map(line), ...indents.map(() => line("  ".repeat(LEVELS - 1)))];
});

export const fileShape =
  (file: string): Shape =>
  () =>
    readFileSync(file);

function* laterLeaves({ subs }: Headline): Generator<string> {
  for (const [index, sub] of subs.entries()) {
    if (sub.attributes.isComment === "true" || sub.text.startsWith("#")) continue;
    if (index > 0 && sub.subs.length === 0) yield sub.text;
    yield* laterLeaves(sub);
  }
}

/** The opening words of a line from the middle of an outline, which Tab can indent and no other line shares. */
export function landmarkIn(opml: Uint8Array): string {
  const texts = [...laterLeaves(readOpml(opml).outline.root)];
  const landmark = texts
    .slice(Math.floor(texts.length / 2))
    .map((text) => text.slice(0, LANDMARK_LENGTH))
    .find((start) => /^[\p{L} ,.]{20,}$/u.test(start) && texts.filter((text) => text.includes(start)).length === 1);
  if (!landmark) throw new Error("The second half of the outline has no line of plain words to type in.");
  return landmark;
}
