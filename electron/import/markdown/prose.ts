/** Changes to Markdown that leave its code alone. */
import { withoutOuterBlankLines } from "../../../shared/text/indentation";

const FENCE =
  /^[ \t>]*(?:[-*+] |\d+\. )?(?<fence>`{3,}(?!.*?`)|~{3,}).*\n[\s\S]*?(?:^[ \t>]*\k<fence>[`~]*[ \t]*$|(?![\s\S]))/;
const SPAN = /(?<![`\\])(?<ticks>`+)(?!`)(?:.|\n(?!\n))*?(?<!`)\k<ticks>(?!`)/;
const CODE = `${FENCE.source}|${SPAN.source}`;

export interface Match {
  readonly whole: string;
  /** The pattern's named groups. */
  readonly groups: Readonly<Record<string, string | undefined>>;
  readonly offset: number;
}

/** What takes a match's place. With an `end`, it also takes that of all the text up to there. */
type Replacement = string | { readonly text: string; readonly end: number };

/** Returns a function that replaces each match of the pattern outside code. `onCode` may change the code. */
export function proseReplacer(pattern: RegExp) {
  const combined = new RegExp(`(?<code>${CODE})|${pattern.source}`, `gm${pattern.flags}`);
  return (
    text: string,
    replace: (match: Match) => Replacement | undefined,
    onCode = (code: string) => code,
  ): string => {
    let result = "";
    let end = 0;
    for (;;) {
      combined.lastIndex = end;
      const match = combined.exec(text);
      if (!match) return result + text.slice(end);
      const { 0: whole, index: offset, groups = {} } = match;
      const given = groups.code ? onCode(whole) : (replace({ whole, groups, offset }) ?? whole);
      const replacement = typeof given === "string" ? { text: given, end: offset + whole.length } : given;
      result += text.slice(end, offset) + replacement.text;
      end = replacement.end;
    }
  };
}

export function fenced(code: string, language = ""): string {
  const fence = "`".repeat(Math.max(2, ...(code.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return `${fence}${language}\n${withoutOuterBlankLines(code)}\n${fence}`;
}
