/**
 * Recognises the kinds of Markdown line: list items, headings, code fences and front matter. Each function takes a line
 * from which the indentation of its list has been removed.
 */

const LIST_MARKER = /^([-*+]|\d{1,9}[.)])(?:[ \t]+|$)/;
const THEMATIC_BREAK = /^([-*_])(?:[ \t]*\1){2,}[ \t]*$/;
export const FRONT_MATTER_MARK = /^(?:---(?:json|toml|yaml|js)?|\+\+\+)$/;

/** The marker that starts a list item, and its width with the space after it. */
export function listMarkerOf(line: string): { marker: string; width: number } | undefined {
  const [whole, marker] = LIST_MARKER.exec(line) ?? [];
  return whole && marker && !THEMATIC_BREAK.test(line) ? { marker, width: whole.length } : undefined;
}

/** From 1 to 6 for a heading, and 0 for any other line. */
export const headingRank = (line: string): number => /^#{1,6}(?=[ \t]|$)/.exec(line)?.[0].length ?? 0;

/** For a line that opens a block in which nothing is Markdown, the pattern of the line that closes it. */
export function verbatimEnd(line: string): RegExp | undefined {
  const fence = /^ {0,3}(`{3,}(?=[^`]*$)|~{3,})/.exec(line)?.[1];
  if (fence) return new RegExp(`^ {0,3}${fence}+\\s*$`);
  const tag = /^ {0,3}<(pre|script|style|textarea)\b/i.exec(line)?.[1];
  const end = tag ? new RegExp(`</${tag}>`, "i") : /^ {0,3}<!--/.test(line) ? /-->/ : undefined;
  return end?.test(line) ? undefined : end;
}

/** The lines between the marks that open a file: `---` for YAML, `+++` for TOML, or `---json` and its like. */
export function frontMatterOf(lines: readonly string[]): { mark: string; lines: string[] } | undefined {
  const mark = lines[0]?.trimEnd() ?? "";
  if (!FRONT_MATTER_MARK.test(mark)) return undefined;
  const end = lines.findIndex((line, index) => index > 0 && [mark.slice(0, 3), "..."].includes(line.trimEnd()));
  return end === -1 ? undefined : { mark, lines: lines.slice(1, end) };
}
