/**
 * Searches and replaces in the prose of Markdown, leaving its code alone, and finds the template tags that come in
 * pairs.
 */
import { withoutOuterBlankLines } from "../../../shared/text/indentation";

const FENCE =
  /^[ \t>]*(?:[-*+] |\d+\. )?(?<fence>`{3,}(?!.*?`)|~{3,}).*\n[\s\S]*?(?:^[ \t>]*\k<fence>[`~]*[ \t]*$|(?![\s\S]))/;
const SPAN = /(?<![`\\])(?<ticks>`+)(?!`)(?:.|\n(?!\n))*?(?<!`)\k<ticks>(?!`)/;
const CODE = `${FENCE.source}|${SPAN.source}`;

interface ProseMatch {
  readonly whole: string;
  /** The pattern's named groups. */
  readonly groups: Readonly<Record<string, string | undefined>>;
  readonly offset: number;
}

/** The text that replaces a match. With an `end`, it replaces everything up to that offset. */
type Replacement = string | { readonly text: string; readonly end: number };

/** Returns a function that replaces each match of the pattern outside code. `onCode` may change the code. */
export function proseReplacer(pattern: RegExp) {
  const combined = new RegExp(`(?<code>${CODE})|${pattern.source}`, `gm${pattern.flags}`);
  return (
    text: string,
    replace: (match: ProseMatch) => Replacement | undefined,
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

/** The code as a fenced block, with a fence that is longer than any run of backticks in it. */
export function fenced(code: string, language = ""): string {
  const fence = "`".repeat(Math.max(2, ...(code.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return `${fence}${language}\n${withoutOuterBlankLines(code)}\n${fence}`;
}

interface TagPair {
  /** The text between the two tags. */
  readonly inner: string;
  /** The offset after the closing tag. */
  readonly end: number;
}

/**
 * Finds pairs such as `{% if %}` and `{% endif %}`, by the offsets of their opening tags, in one pass however many are
 * never closed. `tags` has the groups `name` and `closing`. A tag whose name is in `verbatim` does not nest: the first
 * closing tag ends it.
 */
export function tagPairsIn(text: string, tags: RegExp, verbatim: readonly string[]): Map<number, TagPair> {
  const pairs = new Map<number, TagPair>();
  const open = new Map<string, { offset: number; start: number }[]>();
  for (const { 0: tag, index, groups: { name = "", closing } = {} } of text.matchAll(tags)) {
    const waiting = open.get(name) ?? [];
    open.set(name, waiting);
    if (!closing) waiting.push({ offset: index, start: index + tag.length });
    for (const { offset, start } of closing ? waiting.splice(verbatim.includes(name) ? 0 : -1) : []) {
      pairs.set(offset, { inner: text.slice(start, index), end: index + tag.length });
    }
  }
  return pairs;
}
