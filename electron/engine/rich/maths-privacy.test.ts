import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readPasted } from "../../../shared/formats/clipboard";
import { readMarkdown } from "../../../shared/formats/markdown/read";
import { privacyMarksIn } from "../../../shared/language/privacy-marks";
import { createOutline } from "../../../shared/outline/outline";
import { pageOf } from "../site.test-support";

const READERS = {
  "a file": (text) => readMarkdown(text).outline.root,
  "a paste into an outline": (text) => createOutline(readPasted(text, "outline")).root,
  "a paste into Markdown": (text) => createOutline(readPasted(text, "markdown")).root,
};

/** The words such as `w3` that no mark hides. */
function publicWords(root) {
  const { hiddenIds } = privacyMarksIn(root, 1);
  const textOf = ({ id, text, subs }) => (hiddenIds.has(id) ? "" : [text, ...subs.map(textOf)].join("\n"));
  return textOf(root).match(/w\d+/g) ?? [];
}

const withoutTex = (text) => text.replace(/\$|\\[[\]]/g, "€");
const DELIMITERS = ["$$", "$$", "$$ a_1", "b_2 $$", "\\[", "\\]", "  $$", "- $$"];

describe.each(Object.entries(READERS))("in %s", (_name, read) => {
  it.each([
    "# T\n\n$$\nx = 1\n\n#draft\n\nw1\n\n$$\ny=2\n$$",
    "# T\n$$ Luigi's\n#draft\nw1\ncosts $$",
    "# T\n\\[ a_1\n#access: members\nw1\n\\]",
  ])("the mark in %j hides its section", (text) => {
    expect(publicWords(read(text))).toEqual([]);
  });

  it("what is private when TeX is not read stays private", () => {
    const marks = fc.constantFrom("#draft", "  #draft", "- #draft", '#draft "true"', "#isComment", "#access members");
    const line = fc.constantFrom(...DELIMITERS, "", "W", "W", "# W", "## W", "- W", "  - W", "  W", "===", "```");
    const lines = fc.array(line, { maxLength: 6 });
    const isKept = (before, mark, after) => {
      const text = [...before, mark, ...after].map((each, index) => each.replace("W", `w${index}`)).join("\n");
      expect(publicWords(read(text))).toEqual(publicWords(read(withoutTex(text))));
    };
    fc.assert(fc.property(lines, marks, lines, isKept), { seed: 15, numRuns: 1500 });
  });
});

describe.each(["markdown", "outline"])("a page of %s", (type) => {
  const UNSEEN = [
    "SECRET ::isComment=true",
    "SECRET ::draft=true",
    "SECRET ::invisible=true",
    "SECRET ::access=members",
    "x ::draft=true\n  SECRET",
    "x\n  SECRET ::invisible=true",
    '#key "SECRET"',
    "#glossary\n  key\n    SECRET",
    "<!-- SECRET -->",
    "<rules>\n  SECRET",
    "<script>SECRET\n</script>",
    type === "markdown" ? "·\n[//]: # (SECRET)" : "#todo ask about SECRET",
  ];

  it("shows nothing between two delimiters that it leaves out when TeX is not read", async () => {
    const around = fc.array(fc.constantFrom(...DELIMITERS.slice(0, 6), "·", "a"), { maxLength: 2 });
    const pair = fc.constantFrom(["$$", "$$"], ["\\[", "\\]"], ["$$ a_1", "b $$"], ["So $a", "b$"]);
    for (const unseen of UNSEEN) {
      for (const [before, [open, close], after] of fc.sample(fc.tuple(around, pair, around), {
        seed: 15,
        numRuns: 8,
      })) {
        const lines = [...before, open, unseen, close, ...after].join("\n").replace(/^/gm, "  ");
        const { body } = await pageOf(`#maths "true"\na ::type=${type}\n${lines}`, "/a");
        const shown = body.replace(/<!--.*?-->|<script>.*?<\/script>|<[^>]*>/gs, "");
        expect(shown, lines).not.toContain("SECRET");
      }
    }
  });
});
