/** Sites of other shapes than a blog's, in the built-in theme, where a cost that grows too fast would show. */
import { Prose } from "./prose";

export const LEVELS = 500;
const PAGE_BYTES = 1024 * 1024;

const linesOf = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join("\n");

export function longPageSketch(): string {
  const prose = new Prose();
  let sketch = "Long ::type=markdown";
  while (sketch.length < PAGE_BYTES) for (const line of [...prose.post(), ""]) sketch += `\n  ${line || "·"}`;
  return sketch;
}

/** Sketches, by what they hold, for a benchmark of a number of pages. */
export const SHAPES: Record<string, (pages: number) => string> = {
  "ten times as many headlines, all siblings": (pages) => `List\n${linesOf(pages * 10, (index) => `  Item ${index}`)}`,
  "as many pages, all siblings": (pages) =>
    `Pages\n${linesOf(pages, (index) => `  Page ${index} ::type=markdown\n    Text`)}`,
  "one page of 1 MB": longPageSketch,
  [`nesting of ${LEVELS}`]: () => linesOf(LEVELS, (level) => `${"  ".repeat(level)}Level ${level}`),
};
