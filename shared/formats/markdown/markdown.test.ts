import { tests as commonMarkExamples } from "commonmark-spec";
import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { createOutline, headValue } from "../../outline/outline";
import { sketch, toSketch } from "../../outline/sketch";
import { marksOf, SEEDED, summitsOf, textFrom } from "../reading/outlines.test-support";
import { readMarkdown } from "./read";
import { writeMarkdown } from "./write";

const read = (markdown) => toSketch(readMarkdown(markdown).outline);
const rewritten = (markdown) => writeMarkdown(readMarkdown(markdown).outline);

test("headings and lists nest", () => {
  expect(read("# A\n\n- b\n    * c\n\t\t+ d\n\n### E\n\n1. f\n  - g\n\nH\n--\n\n# I")).toBe(
    "# A\n  b\n    c\n      d\n  ### E\n    1. f\n      g\n  ## H\n# I",
  );
});

test("a checked box is a done mark, wrapped lines rejoin, and the rest of an item is its note", () => {
  expect(read("- [x] a\n  wraps\n  > why\n- [ ] b\n\n  more\n\n  ```\n  - code\n  ```\n  - c")).toBe(
    "a wraps ::_complete=true ::_note=why\n[ ] b ::_note=more\n\n```\n- code\n```\n  c",
  );
});

test("an outline is written as a list, and its last headings as headings", () => {
  expect(writeMarkdown(sketch("# not last\na ::_note=why\n  b ::_complete=true\n# C\n  1. d\n    e"))).toBe(
    "- # not last\n- a\n  > why\n  - [x] b\n\n# C\n\n1. d\n   - e\n",
  );
});

test("a Markdown page is written as its source", () => {
  expect(writeMarkdown(sketch("Page ::type=markdown\n  ## A\n    text\n    ·\n    - b\n      - c"))).toBe(
    "- Page\n\n  ## A\n  text\n\n  - b\n    - c\n",
  );
});

test("a document with prose keeps its lines, and is written back as it was", () => {
  const markdown = "---\ntitle: 'T'\n---\n\n# A\n\ntext\n\n- b\n  - c\n\n```c\n#include \"d.h\"\n# e\n  - f\n```\n";
  expect(read(markdown)).toContain('#method "markdown"\n# A\n  ·\n  text\n  ·\n  - b\n    - c\n  ·\n  ```c\n#include');
  expect(headValue(readMarkdown(markdown).outline.head, "title")).toBe("T");
  expect(rewritten(markdown)).toBe(markdown);
});

test("space after the title is not part of it", () => {
  expect(headValue(readMarkdown("---\ntitle: T  \n---").outline.head, "title")).toBe("T");
});

test("a line that would be taken for a directive is escaped", () => {
  expect(read("text\n\n#todo later")).toContain("\\#todo later");
});

/** These indent or number a list or code in rare ways. Their text is kept, but its spacing or nesting changes. */
const ODDLY_INDENTED = [7, 112, 257, 276, 290, 304, 311, 312, 313];

test("the examples of CommonMark mean the same after a trip through an outline", () => {
  const markdownIt = new MarkdownIt("commonmark");
  const changed = commonMarkExamples.filter(({ markdown }) => {
    const source = `prose\n\n${markdown.replaceAll("→", "\t")}`;
    return markdownIt.render(rewritten(source)) !== markdownIt.render(source);
  });
  expect(changed.map(({ number }) => number)).toEqual(ODDLY_INDENTED);
});

test("text, line breaks, notes and done marks come back as they were written", () => {
  const text = textFrom("a", " b", "\nc", "-", "*", "#", "# d", "1. e", "[x] f", "\\", "```", ">", "<pre", "é").map(
    (all) => all.trimStart(),
  );
  const property = fc.property(summitsOf(text, marksOf(textFrom("a", " ", "\nb", "- ", "> ", "```"))), (summits) => {
    expect(readMarkdown(writeMarkdown(createOutline(summits))).outline.root.subs).toEqual(summits);
  });
  fc.assert(property, SEEDED);
});

test("nesting past the limit is refused", () => {
  const lines = Array.from({ length: 1001 }, (_, level) => `${"  ".repeat(level)}- a`);
  expect(() => readMarkdown(lines.join("\n"))).toThrow("1000 levels");
});
