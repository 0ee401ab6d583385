/** Keeps the glossary and macros out of TeX, where a key or a pair of braces would otherwise change the formula. */
import { formulasIn, mayHoldTex, replaceStretches, type TexSearch } from "../../../shared/formats/markdown/tex";
import { joinLines, type Line } from "../tree/lines";

/** A mark has no letters or digits, of which a glossary key could be made. */
const MARK = /\uE010([\uE020-\uE029]+)\uE011/g;
const FIRST_DIGIT = 0xe020;
/** A tag must run, or the page would show its source. `<#2` is a macro's argument. */
const HOLDS_TAG = /<%|<#(?!\d)/;

const markOf = (index: number) =>
  `\uE010${String(index).replace(/\d/g, (digit) => String.fromCharCode(FIRST_DIGIT + Number(digit)))}\uE011`;
const indexOf = (digits: string) => Number([...digits].map((digit) => digit.charCodeAt(0) - FIRST_DIGIT).join(""));

/**
 * Runs `substitute` on the lines with marks in place of their formulas. What only looks like a formula is not kept
 * from it: a glossary key such as `$shop$`, or `$<%low%>-$<%high%>`.
 */
export function withTexShielded<L extends Line>(
  lines: readonly L[],
  search: TexSearch,
  isKey: (text: string) => boolean,
  substitute: (lines: readonly L[]) => readonly L[],
): readonly L[] {
  if (!lines.some(({ text }) => mayHoldTex(text))) return substitute(lines);
  const source = joinLines(lines);
  const held: string[] = [];
  const shielded = replaceStretches(source, formulasIn(source, search), (_formula, written) =>
    HOLDS_TAG.test(written) || isKey(written)
      ? undefined
      : written.replace(/[^\n ][^\n]*/g, (piece) => markOf(held.push(piece) - 1)),
  ).split("\n");
  let taken = 0;
  const marked = lines.map((line) => {
    const from = taken;
    taken += line.text.split("\n").length;
    const own = shielded.slice(from, taken).map((text) => text.slice(line.indent?.length));
    return { ...line, text: own.join("\n") };
  });
  const restored = (text: string) => text.replace(MARK, (whole, digits: string) => held[indexOf(digits)] ?? whole);
  return substitute(marked).map((line) => ({ ...line, text: restored(line.text) }));
}
