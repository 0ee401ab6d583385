import { expect, test } from "vitest";
import { sketch } from "../../shared/outline/sketch";
import { countWords } from "./word-count";

test.each([
  ["It's a well-kept secret", 4],
  ["one - two\n  **three** 4", 4],
  ['<a href="a b c">one</a> <%macro a b%>', 1],
  ["日本語 text", 4],
  ["·", 0],
])("%j has %i words", (text, count) => {
  expect(countWords(sketch(text).root, () => true)).toBe(count);
});

test("a count that runs out of time goes on where it stopped", () => {
  const { root } = sketch("a\nb\nc\nd\ne\nf");
  const slice = (steps: number) => countWords(root, () => steps-- > 0);
  expect([slice(4), slice(4)]).toEqual([undefined, 6]);
});
