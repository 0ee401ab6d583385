/**
 * Finds the TeX in a text of Markdown or HTML. The engine, the Markdown reader and the importers all ask
 * here, so they agree on what is a formula, and what is a price or code.
 */
import { isInstruction } from "../../language/directive";
import { mayHoldMarkLine } from "../../language/privacy-marks";
import { blockLinesIn } from "./block-lines";
import { headingRank } from "./syntax";

export type Opener = "$" | "$$" | "\\(" | "\\[" | "\\\\(" | "\\\\[";

export interface Formula {
  /** The offsets of the whole formula, with its marks. */
  readonly start: number;
  readonly end: number;
  readonly opener: Opener;
  /** What is between the marks, less the margin of the quotation or list item that its further lines are in. */
  readonly tex: string;
}

export const CLOSERS: Readonly<Record<Opener, string>> = {
  $: "$",
  $$: "$$",
  "\\(": "\\)",
  "\\[": "\\]",
  "\\\\(": "\\\\)",
  "\\\\[": "\\\\]",
};

export const isDisplay = (opener: Opener): boolean => opener === "$$" || opener.endsWith("[");

/** A quick test that spares most texts the search. */
export const mayHoldTex = (text: string): boolean => text.includes("$") || (text.includes("\\") && /\\[([]/.test(text));

/** Whether it has a command, a power or an index, which a price or a word in brackets has not. */
export const looksLikeTex = (tex: string): boolean => /\\[a-zA-Z]{2}|[\w})\]]\\?(?:\^|_(?![a-z]{3}))[{\w\\]/.test(tex);

/** What starts code, a tag, a macro or an address, in none of which there is TeX; an escape; or a formula. */
const LANDMARK = new RegExp(
  [
    /(?<fence>`{3,}(?=[^`\n]*$)|~{3,})/,
    /(?<ticks>`+)/,
    // Two escaped brackets are how a page shows `[[` as text.
    /\\\[\\\[/,
    /(?<opener>\$+|\\\\?[([])/,
    /\\[^\n]/,
    /(?<enclosure><!--|<[%#])/,
    /<(?<tag>[a-z][a-z\d-]*)(?:\s+[\w:-]+(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'<>]+))?)*\s*\/?>/,
    /\]\([^\s()]*(?:\([^\s()]*\)[^\s()]*)?\)|\[\[[^[\]\n]+\]\]|^ {0,3}\[[^[\]\n^]+\]: *\S+|:\/\/[^\s<>"]*/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gim",
);

const ENCLOSURE_ENDS: Record<string, string> = { "<!--": "-->", "<%": "%>", "<#": "#>" };
const LITERAL_TAG = /^(?:pre|code|kbd|samp|tt|script|style|textarea|math|svg)$/i;
/** What may stand before a block's first character: indentation, and the marks of quotations, lists and definitions. */
const MARGIN = /^(?:[ \t>]|(?:[-*+:]|\d{1,9}[.)])[ \t])*$/;
const MAX_MARGIN = 200;
const BLANK_LINE = /\n[ \t>]*(?:\n|$)/;
const STARTS_BLOCK = /\n[ \t]*(?:[-*+][ \t]|\d+[.)][ \t]|#+[ \t]|[|>]|<\/?(?:p|div|li|t[dhr])\b)/;
/** Signs that two marks belong to different pieces of the page, with markup between them. */
const HOLDS_MARKUP =
  /<\/[a-z]+>|<[a-z]+ [a-z-]+=["']|\]\((?:https?:|[/#]|[^\s()]{1,200}\.(?:md|html)\b)|\n[ \t]*~~~|^\).*\($/;
/** What a page does not show, and a formula would: a comment, a link's definition, a script or a hidden element. */
const HOLDS_UNSEEN = /<!--|\n[ \t>]*\[[^[\]\n]+\]:\s|<(?:script|style|template|[a-z]+ hidden)[\s>]/i;
/** A command with text in it may hold a `$` of its own. */
const STEP = /\\(?:text\w*|mbox)\{[^{}\n]{0,200}\}|\\[\s\S]|[$`]/g;

/** What stands before `at` in its line. Of a very long line, it is only the end. */
function lineBefore(text: string, at: number): string {
  const before = text.slice(Math.max(0, at - MAX_MARGIN), at);
  return before.slice(before.lastIndexOf("\n") + 1);
}

/** Where the closing mark stands. The search ends at code and at the next opener, so all searches together are linear. */
function closerAt(text: string, from: number, opener: Opener): number | undefined {
  STEP.lastIndex = from;
  for (let step = STEP.exec(text); step && step[0] !== "`"; step = STEP.exec(text)) {
    if (text.startsWith(CLOSERS[opener], step.index)) return step.index;
    if (text.startsWith(opener, step.index) && !/^\\\\\[-?[\d.]+\w\w\]/.test(text.slice(step.index, step.index + 12)))
      return undefined;
  }
  return undefined;
}

function withoutMargins(inside: string, before: string): string {
  if (!inside.includes("\n")) return inside;
  const depth = (/^[ \t>]*/.exec(before)?.[0] ?? "").split(">").length - 1;
  const indent = /^(?:[ \t]*> ?)*( *)/.exec(before)?.[1]?.length ?? 0;
  return inside.replace(new RegExp(String.raw`\n(?:[ \t]*> ?){0,${depth}} {0,${indent}}`, "g"), "\n");
}

/** The formula that this mark opens at `start`, if it opens one. */
function formulaAt(text: string, start: number, opener: Opener, isInTable: boolean): Formula | undefined {
  const from = start + opener.length;
  if (opener === "$" && /\s/.test(text.charAt(from))) return undefined;
  const to = closerAt(text, from, opener);
  if (to === undefined) return undefined;
  const end = to + CLOSERS[opener].length;
  if (opener === "$" && (/\s/.test(text.charAt(to - 1)) || /\d/.test(text.charAt(end)))) return undefined;

  const before = lineBefore(text, start);
  const tex = withoutMargins(text.slice(from, to), before);
  if (!tex.trim() || HOLDS_MARKUP.test(tex) || HOLDS_UNSEEN.test(tex)) return undefined;
  if (isInTable && /(?<!\\)\||\n/.test(tex)) return undefined;
  const isBlock = isDisplay(opener) && MARGIN.test(before);
  if (BLANK_LINE.test(`${tex}.`)) {
    const endsBlock = /\n[ \t]*$/.test(tex) || /^[ \t]*(?:\n|$)/.test(text.slice(end, end + MAX_MARGIN));
    if (!isBlock || !endsBlock) return undefined;
  }
  const isPlainlyBlock = isBlock && (/^[ \t>]*$/.test(before) || /\n[ \t]*$/.test(tex));
  if (STARTS_BLOCK.test(tex) && !isPlainlyBlock && !looksLikeTex(tex)) return undefined;
  // In a table, a bar is written `\|` so that it ends no cell.
  return { start, end, opener, tex: isInTable ? tex.replaceAll("\\|", "|") : tex };
}

export interface TexSearch {
  /** The text is whole Markdown: it may have indented code, and tables in which a bar ends a cell. */
  readonly hasBlocks?: boolean;
  /** Also finds `\\(…\\)` and `\\[…\\]`, as they are written for a Markdown that does not know TeX. */
  readonly doubled?: boolean;
  /** Is told the offset of each `\$` outside code and formulas. */
  readonly onEscapedDollar?: (at: number) => void;
}

/** The formulas of a text, in order. It takes linear time. */
export function formulasIn(text: string, { hasBlocks, doubled, onEscapedDollar }: TexSearch = {}): Formula[] {
  const formulas: Formula[] = [];
  if (!mayHoldTex(text)) return formulas;
  const nextMatches = new Map<string, { index: number; end: number }>();
  /** The next match of a pattern, or the end of the text. No stretch is searched twice for the same one. */
  function next(pattern: string, from: number): { index: number; end: number } {
    const known = nextMatches.get(pattern);
    if (known && known.index >= from) return known;
    const match = Object.assign(new RegExp(pattern, "gi"), { lastIndex: from }).exec(text);
    const found = { index: match?.index ?? text.length, end: match ? match.index + match[0].length : text.length };
    nextMatches.set(pattern, found);
    return found;
  }
  /** The end of a closer, or else `from`. */
  function after(pattern: string, from: number, limit = text.length): number {
    const { index, end } = next(pattern, from);
    return index < limit ? end : from;
  }

  const blockLines = hasBlocks ? blockLinesIn(text) : [];
  for (let at = 0, passed = 0; at < text.length; ) {
    LANDMARK.lastIndex = at;
    const match = LANDMARK.exec(text);
    if (!match) break;
    const { fence, ticks = fence, opener, enclosure, tag } = match.groups ?? {};
    const before = fence && lineBefore(text, match.index);
    at = match.index + match[0].length;
    while ((blockLines[passed]?.end ?? text.length) <= match.index) passed++;
    const line = blockLines[passed];
    const kind = line && line.start <= match.index ? line.kind : undefined;
    if (line && kind === "code") {
      at = line.end;
    } else if (before !== undefined && MARGIN.test(before)) {
      const leavesQuotation = before.includes(">") ? String.raw`|\n(?![ \t]*>)` : "";
      at = next(String.raw`\n[ \t>]*${fence}+[ \t]*(?=\n|$)${leavesQuotation}`, at).end;
    } else if (ticks?.startsWith("`")) {
      at = after(`(?<!\`)${ticks}(?!\`)`, at, next(BLANK_LINE.source, at).index);
    } else if (enclosure || (tag && LITERAL_TAG.test(tag))) {
      at = after(ENCLOSURE_ENDS[enclosure ?? ""] ?? `</${tag?.toLowerCase()}\\s*>`, at);
    } else if (match[0] === "\\$") {
      onEscapedDollar?.(match.index);
    } else if (opener && opener in CLOSERS && (doubled || !opener.startsWith("\\\\"))) {
      const formula = formulaAt(text, match.index, opener as Opener, kind === "row");
      if (formula) at = formulas[formulas.push(formula) - 1]?.end ?? at;
    }
  }
  return formulas;
}

/** The text with a replacement for each of these stretches of it, which are in order. Undefined leaves one as it is. */
export function replaceStretches<S extends Pick<Formula, "start" | "end">>(
  text: string,
  stretches: readonly S[],
  replace: (stretch: S, written: string) => string | undefined,
): string {
  let [result, done] = ["", 0];
  for (const stretch of stretches) {
    const written = text.slice(stretch.start, stretch.end);
    result += text.slice(done, stretch.start) + (replace(stretch, written) ?? written);
    done = stretch.end;
  }
  return result + text.slice(done);
}

/** Whether it is safe to make one headline of it. A mark that is left open, or is a price, pairs with any later one. */
function isOnePiece({ tex }: Formula, written: string): boolean {
  const isBoundary = (line: string) => /^[\s>]*$/.test(line) || headingRank(line) > 0 || isInstruction(line);
  const [, ...further] = written.split("\n").map((line) => line.trim().replace(/^[-*+][ \t]+(?=#)/, ""));
  return further.length > 0 && !further.some(isBoundary) && (/^[ \t]*\n|=/.test(tex) || looksLikeTex(tex));
}

/**
 * The same lines, but those that one formula runs over are one item, with line breaks in it. A text with a line such as
 * `#draft` is left as it is: what that line hides depends on how all the lines around it nest.
 */
export function joinFormulaLines(lines: readonly string[], { hasBlocks }: TexSearch = {}): readonly string[] {
  const text = lines.join("\n");
  const long = formulasIn(text, { doubled: true, hasBlocks }).filter((formula) =>
    isOnePiece(formula, text.slice(formula.start, formula.end)),
  );
  if (long.length === 0 || mayHoldMarkLine(text)) return lines;
  const joined: string[] = [];
  let [offset, passed] = [0, 0];
  for (const line of lines) {
    while ((long[passed]?.end ?? Number.POSITIVE_INFINITY) <= offset) passed++;
    const isInside = (long[passed]?.start ?? offset) < offset;
    joined.push(isInside ? `${joined.pop()}\n${line}` : line);
    offset += line.length + 1;
  }
  return joined;
}
