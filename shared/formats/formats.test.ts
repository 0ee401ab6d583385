import fc from "fast-check";
import { expect, test } from "vitest";
import { FORMATS, OPML } from "./formats";
import { SEEDED, textFrom } from "./reading/outlines.test-support";

const MARKUP = [...'\n\n\r\t  #>*"`\\\0✓¶↵', "- ", "1. ", "[x] ", "```", "---\n", "===", "<pre>", "<!--"];
const plainFormats = FORMATS.filter((format) => format !== OPML);

test.each(plainFormats)("no word of damaged $name is lost in reading it and saving it as OPML", (format) => {
  const property = fc.property(fc.array(textFrom(...MARKUP), { maxLength: 8 }), (pieces) => {
    const words = pieces.map((_, index) => `word${index}`);
    const { outline } = format.read(pieces.map((piece, index) => piece + words[index]).join(""));
    const saved = OPML.write(outline);
    expect(words.filter((word) => !saved.includes(word))).toEqual([]);
    expect(OPML.read(saved).repairs).toEqual([]);
  });
  fc.assert(property, SEEDED);
});

test.each(plainFormats)("any bytes are read as $name, and written again", (format) => {
  const property = fc.property(fc.uint8Array({ maxLength: 60 }), (bytes) => {
    expect(format.write(format.read(bytes).outline)).not.toContain("\0");
  });
  fc.assert(property, SEEDED);
});
