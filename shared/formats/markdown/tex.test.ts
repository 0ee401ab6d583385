import { describe, expect, it } from "vitest";
import { shownText } from "../../language/inline";
import { readPasted } from "../clipboard";
import { readMarkdown } from "./read";
import { formulasIn, joinFormulaLines } from "./tex";
import { writeMarkdown } from "./write";

const textsOf = (headlines) => headlines.flatMap(({ text, subs }) => [text, ...textsOf(subs)]);

describe.each([
  "$$\na_1\n-   b\n  + c\nd\n===\n1. e\n$$",
  String.raw`\\[${"\n"}a\_1 \\\\${"\n"}- b${"\n"}\\]`,
  "So $$\\frac{a}{b}\n- c$$ then",
])("the formula %j", (formula) => {
  it("is one headline of a file, which is written back as it was", () => {
    const item = `- item\n\n  ${formula.replace(/\n(?=.)/g, "\n  ")}`;
    for (const text of [`Before\n\n${formula}\n\nAfter\n`, `Before\n\n${item}\n`]) {
      const { outline } = readMarkdown(text);
      expect(textsOf(outline.root.subs)).toContain(formula);
      expect(writeMarkdown(outline)).toBe(text);
    }
  });

  it.each(["outline", "markdown"])("is one headline when it is pasted into %s", (target) => {
    expect(textsOf(readPasted(`Before\n${formula}\nAfter`, target))).toEqual(["Before", formula, "After"]);
  });
});

it.each([
  "$$\nx = 1\n\ntext\n\n$$\ny=2\n$$",
  "$$ Luigi's\ntext\nMario's $$",
  "\\[ a_1\n## Heading\nb \\]",
  '$$\na_1\n#title "Tea"\n$$',
])("the lines of %j stay apart", (text) => {
  expect(joinFormulaLines(text.split("\n"))).toEqual(text.split("\n"));
});

it("a directive that is pasted beside a formula stays a directive", () => {
  expect(textsOf(readPasted('#title "Tea"\n$$\na_1\n$$'))).toContain('#title "Tea"');
});

it("a row of the editor shows TeX as it is written", () => {
  const tex = String.raw`$a*b*c$ \(\{d\}_e\) $$f_g *h* i$$`;
  expect(shownText(`${tex} *j* $5 *k* $6`, "markdown")).toBe(`${tex} j $5 k $6`);
});

it("a wrapped item in Chinese gains no space", () => {
  expect(textsOf(readMarkdown("- 这是\n  茶\n  tea").outline.root.subs)).toEqual(["这是茶 tea"]);
});

it.each(["$a ", "\\(a ", "\\[a\n", "`a $ ", "a ``` $ ", "<% $ ", "<code>$ ", "<!-- $ "])(
  "unclosed %j are not each followed to the end of the text",
  (piece) => {
    const { exec } = RegExp.prototype;
    let passed = 0;
    RegExp.prototype.exec = function (text) {
      const from = this.global ? this.lastIndex : 0;
      const match = exec.call(this, text);
      passed += (match ? match.index + match[0].length : text.length) - from;
      return match;
    };
    try {
      expect(formulasIn(piece.repeat(2000))).toEqual([]);
    } finally {
      RegExp.prototype.exec = exec;
    }
    expect(passed).toBeLessThan(piece.length * 2000 * 100);
  },
);
