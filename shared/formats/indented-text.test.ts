import fc from "fast-check";
import { expect, test } from "vitest";
import { createOutline } from "../outline/outline";
import { sketch, toSketch } from "../outline/sketch";
import { readText, writeText } from "./indented-text";
import { marksOf, SEEDED, summitsOf, textFrom } from "./reading/outlines.test-support";

const read = (input) => toSketch(readText(input).outline);

test.each([
  ["tabs", "a\n\tb\n\t\tc\nd\n"],
  ["two spaces and Windows line ends", "a\r\n  b\r\n    c\r\nd"],
  ["uneven spaces and blank lines", " a\n\n    b\n  \n     c\nd"],
  ["tabs and spaces", "a\n    b\n\t\tc\nd"],
  ["a skipped level", "a\n\t\tb\n\t\t\t\tc\nd"],
  ["no-break spaces", "a\n\u00a0b\n\u00a0\u00a0c\nd"],
  ["a word processor's bullets", "•\ta\n\to\tb\n\t\t§\tc\n•\td"],
])("%s give the levels", (_, text) => {
  expect(read(text)).toBe("a\n  b\n    c\nd");
});

test("WorkFlowy's plain text keeps its notes and done marks", () => {
  expect(read('- a\n  "one\n  two"\n  - [COMPLETE] b\n')).toBe("a ::_note=one\ntwo\n  b ::_complete=true");
});

test("dashes stay when only some lines have them", () => {
  expect(read('list\n\t- a\n\t"b"')).toBe('list\n  - a\n  "b"');
});

test("a level is written as a tab", () => {
  expect(writeText(sketch("a ::_note=why\n  b ::_complete=true\nc"))).toBe("a\n\t¶ why\n\t✓ b\nc\n");
});

test("legacy bytes are decoded and reported; a document of another program is refused", () => {
  const { outline, repairs } = readText(Buffer.from("caf\xe9\0!", "latin1"));
  expect([toSketch(outline), repairs.length]).toEqual(["café!", 2]);
  expect(() => readText(Buffer.from("PK\x03\x04word/"))).toThrow("not a plain text file");
});

test("nesting past the limit is refused", () => {
  const lines = Array.from({ length: 1001 }, (_, level) => `${"\t".repeat(level)}a`);
  expect(() => readText(lines.join("\n"))).toThrow(/line 1001: .*1000 levels/);
});

test("text, line breaks, notes and done marks come back as they were written", () => {
  const text = textFrom(...'a \t\n-#"¶✓↵é').map((rest) => `x${rest}`);
  const property = fc.property(summitsOf(text, marksOf(textFrom(..."a \t\n¶"))), (summits) => {
    expect(readText(writeText(createOutline(summits))).outline.root.subs).toEqual(summits);
  });
  fc.assert(property, SEEDED);
});

test("empty headlines keep their place and their subs", () => {
  const outline = sketch("a\n  ·\n    b\n·\n  c");
  expect(read(writeText(outline))).toBe(toSketch(outline));
});
