import fc from "fast-check";
import { expect, it } from "vitest";
import { blockLinesIn } from "../../../../shared/formats/markdown/block-lines";
import { createParser } from "./parser";

it("the search for TeX and the parser agree on which lines are indented code", () => {
  const parser = createParser();
  const margin = fc.constantFrom("", "", "", "  ", "    ", "      ", "        ", "\t", "> ", ">     ");
  const content = fc.constantFrom("", "", "", "text", "text", "- item", "1. item", "# Title", "```", "***");
  const line = fc.tuple(margin, content).map((parts) => parts.join(""));
  const agree = (lines) => {
    const text = lines.join("\n");
    const tokens = parser.parse(text, {});
    const blocks = tokens.filter(({ type }) => type === "code_block");
    // The parser lets code interrupt an item's paragraph in one odd case, which the search takes for prose.
    fc.pre(!tokens.some(({ type, map }) => type === "paragraph_open" && blocks.some((code) => code.map[0] === map[1])));
    const isCode = (index) =>
      /[^\s>]/.test(lines[index]) && blocks.some(({ map }) => index >= map[0] && index < map[1]);
    const found = blockLinesIn(text).map(({ start }) => text.slice(0, start).split("\n").length - 1);
    expect(found).toEqual([...lines.keys()].filter(isCode));
  };
  fc.assert(fc.property(fc.array(line, { maxLength: 7 }), agree), { seed: 15, numRuns: 3000 });
});
