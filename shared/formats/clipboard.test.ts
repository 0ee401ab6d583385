import { expect, test } from "vitest";
import { createOutline } from "../outline/outline";
import { sketch, toSketch } from "../outline/sketch";
import { readPasted, writeClipboard } from "./clipboard";
import { formatFor } from "./formats";

const pasted = (text, target) => toSketch(createOutline(readPasted(text, target)));
const copied = (indented) => writeClipboard(sketch(indented).root.subs);

test.each([
  ["OPML", '<?xml version="1.0"?><opml><body><outline text="a" n="1"/></body></opml>', "a ::n=1"],
  ["a piece of OPML", '<outline text="a"><outline text="b"/></outline>', "a\n  b"],
  ["other XML", '<?xml version="1.0"?>\n<rss>\n  <channel/>', '<?xml version="1.0"?>\n<rss>\n  <channel/>'],
  ["indented text", "    a\r\n      b\r\n    c\r\n", "a\n  b\nc"],
  ["a list", "* a\n  * [x] b", "a\n  b ::_complete=true"],
  ["Markdown", "# A\n\ntext\n\n- b\n  - c", "# A\n  text\n  b\n    c"],
  ["code with a comment", "# count\nfor a in b:\n    c()", "# count\nfor a in b:\n  c()"],
])("%s is recognised when pasted", (_, text, expected) => {
  expect(pasted(text)).toBe(expected);
});

test("a Markdown page keeps pasted bullets and blank lines", () => {
  expect(pasted("a\n\n- b\n  - c", "markdown")).toBe("a\n·\n- b\n  - c");
});

test("copied OPML pastes with its attributes", () => {
  expect(pasted(copied("a ::type=html\n  b").opml)).toBe("a ::type=html\n  b");
});

test("one headline is copied as its text, and several as indented lines", () => {
  expect([copied("a").text, copied("a\n  b").text]).toEqual(["a", "a\n\tb\n"]);
});

test("copied HTML keeps simple formatting, and nothing that could run", () => {
  expect(copied('<b>a</b> ::_note=n\n  <img onerror="x"><a href="javascript:x"> ::_complete=true').html).toBe(
    '<ul><li><b>a</b><br><small>n</small><ul><li><s>&lt;img onerror="x"&gt;&lt;a href="javascript:x"&gt;</s></li></ul></li></ul>',
  );
  expect(copied('<a href="https://a.test/">a</a>').html).toContain('<a href="https://a.test/">a</a>');
});

test("a format is chosen by extension, and says which attributes it cannot hold", () => {
  expect(["a.OPML", "a.b.md", "a.txt", "md"].map((name) => formatFor(name)?.name)).toEqual([
    "OPML",
    "Markdown",
    "Indented text",
    undefined,
  ]);
  expect(formatFor("a.md").omissions(sketch("a ::_note=n ::url=u\n  b ::type=t"))).toMatch(/: url, type$/);
  expect(formatFor("a.txt").omissions(sketch("a ::_complete=true"))).toBeUndefined();
});
