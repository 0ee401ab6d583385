/** Measures and removes the indentation of lines, whether it is made of tabs or spaces. */

const TAB_COLUMNS = 4;

/** Web pages and word processors indent with no-break and ideographic spaces. */
const INDENT = /^[ \t\u00a0\u3000]*/;

const columnAfter = (column: number, character: string) =>
  character === "\t" ? column + TAB_COLUMNS - (column % TAB_COLUMNS) : column + 1;

/** The column at which the line's text starts. */
export const indentOf = (line: string): number => [...(INDENT.exec(line)?.[0] ?? "")].reduce(columnAfter, 0);

/** Removes up to `columns` columns of the line's indentation. */
export function outdent(line: string, columns: number): string {
  const indent = INDENT.exec(line)?.[0] ?? "";
  let column = 0;
  let at = 0;
  while (at < indent.length && column < columns) column = columnAfter(column, indent.charAt(at++));
  return " ".repeat(Math.max(0, column - columns)) + line.slice(at);
}

/** Removes the indentation that all of the lines share. */
export function dedent(lines: readonly string[]): string[] {
  const margin = lines.reduce((least, line) => (line.trim() ? Math.min(least, indentOf(line)) : least), Infinity);
  return lines.map((line) => outdent(line, margin));
}

/** The text from its first line that is not blank to its last. That first line keeps its indentation. */
export function withoutOuterBlankLines(text: string): string {
  const end = text.indexOf("\n", text.trimEnd().length);
  return text.trim() && text.slice(text.lastIndexOf("\n", text.search(/\S/)) + 1, end === -1 ? undefined : end);
}
