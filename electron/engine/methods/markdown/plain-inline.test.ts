import fc from "fast-check";
import createMarkdownIt from "markdown-it";
import footnote from "markdown-it-footnote";
import { expect, it } from "vitest";
import { plainInlineHtml } from "./plain-inline";

const library = createMarkdownIt({ html: true }).use(footnote);

const PIECES = [
  ...["a", "é", "7", "😀", " ", " ", "\u00a0", "\t", "\n", ".", "!", "(", ")", '"', "&", "amp;", "#", "-", "_", "\\"],
  ...["*", "**", "`", "[", "]", "*a*", "**b c**", "*d.*", "`e`", "` f `", "[g](https://x.test/h_i?j=k#l)", "[m](n)"],
  ...["<", ">", "<kbd>", "</kbd>", "<a>", "<br>"],
];

it("takes ordinary prose", () => {
  expect(plainInlineHtml('A *fine* "day" & [**no**](x)')).toBeUndefined();
  expect(plainInlineHtml('A *fine* "day" & `code`,\n[here](https://x.test/1).')).toBe(
    'A <em>fine</em> &quot;day&quot; &amp; <code>code</code>,\n<a href="https://x.test/1">here</a>.',
  );
});

it("gives markdown-it's own HTML for whatever it takes", () => {
  const texts = fc.sample(fc.array(fc.constantFrom(...PIECES), { maxLength: 7 }), { seed: 8, numRuns: 30_000 });
  const taken = texts.map((pieces) => pieces.join("")).filter((text) => plainInlineHtml(text) !== undefined);
  expect(taken.length).toBeGreaterThan(5000);
  expect(taken.filter((text) => plainInlineHtml(text) !== library.renderInline(text))).toEqual([]);
});
