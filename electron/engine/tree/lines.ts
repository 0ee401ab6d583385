import type { Headline } from "../../../shared/outline/headline";

/** One line of source text, and the headline to blame for a problem in it. */
export interface Line {
  readonly text: string;
  readonly headline: Headline;
  /** Goes before the text, and before each further line that the text holds or comes to hold. */
  readonly indent?: string;
  /** The engine made this line, so glossary and macros leave it alone. */
  readonly finished?: boolean;
}

/** Every headline below a table's entry, in order, each indented by `indent` a level. */
export function linesBelow(entry: Headline, indent = ""): Line[] {
  const lines: Line[] = [];
  const add = (parent: Headline, margin: string) => {
    for (const headline of parent.subs) {
      lines.push({ text: headline.text, headline, indent: margin });
      add(headline, margin + indent);
    }
  };
  add(entry, "");
  return lines;
}

export function joinLines(lines: readonly Line[]): string {
  return lines.map(({ text, indent }) => (indent ? indent + text.replaceAll("\n", `\n${indent}`) : text)).join("\n");
}

/** The headline behind each line of the joined text. */
export function headlinesByLine(lines: readonly Line[]): Headline[] {
  return lines.flatMap(({ text, headline }) => text.split(/\r\n?|\n/).map(() => headline));
}

/** `\#` at the start of a line shows a `#` that would otherwise start a directive. */
export const unescapeHash = (text: string): string => (text.startsWith("\\#") ? text.slice(1) : text);
