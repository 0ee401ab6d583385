/** What an outline can hold besides lines: callouts, definitions, and formulas and diagrams of several headlines. */
import { CLOSERS } from "../../../../shared/formats/markdown/tex";
import { isRules } from "../../../../shared/language/rules";
import { type Headline, NO_SUBS } from "../../../../shared/outline/headline";
import type { PageContext } from "../../page/context";
import { type Callout, calloutAt } from "../../rich/callouts";
import { codeLines, joinLines } from "../../tree/lines";
import { partsOf } from "../../tree/parts";

/** Deeper than this a callout is a plain line. Each `>` nests one, so they could otherwise overflow the stack. */
const MAX_CALLOUT_LEVEL = 50;

/** A line such as `> [!TIP] Title`, and the text after its marker. Its subs are the callout's body. */
export function calloutIn(text: string, level: number): { callout: Callout; rest: string } | undefined {
  const quoted = text[0] === ">" && level <= MAX_CALLOUT_LEVEL ? text.replace(/^> ?/gm, "") : "";
  const callout = quoted ? calloutAt(quoted) : undefined;
  return callout && { callout, rest: quoted.slice(callout.length) };
}

/** Whether the subs are definitions of the headline. */
export const isTerm = (page: PageContext, subs: readonly { text: string | undefined }[]): boolean =>
  subs.length > 0 && subs.every(({ text }) => text?.startsWith(": ")) && page.place.values.edition >= 2;

const MAY_OPEN_BLOCK = new Set(">$\\`~");
const DIAGRAM_FENCE = /^(`{3,}|~{3,}) *mermaid\s*$/i;

/** The line that closes the block which this line opens. */
function closerOf(page: PageContext, text: string): string | undefined {
  if (text.length <= 3 && (text === "$$" || text === "\\[")) return page.flag("maths") ? CLOSERS[text] : undefined;
  return text[0] === "`" || text[0] === "~" ? DIAGRAM_FENCE.exec(text)?.[1] : undefined;
}

/**
 * Makes one headline of the lines that are written for one block in Markdown: a formula or a diagram from its opening
 * line to its closing one, and a callout with the quoted lines that follow it. `last` is the last sibling that it took.
 */
export function gatherBlock(
  page: PageContext,
  siblings: readonly Headline[],
  index: number,
  level: number,
): { headline: Headline; last: number } | undefined {
  const first = siblings[index];
  if (!first || !MAY_OPEN_BLOCK.has(first.text.charAt(0))) return undefined;
  if (calloutIn(first.text, level)) {
    const isQuoted = (line?: Headline) => line?.text[0] === ">" && !calloutIn(line.text, level);
    let last = index;
    while (isQuoted(siblings[last + 1])) last++;
    const body = siblings.slice(index + 1, last + 1).map((line) => ({ ...line, text: line.text.replace(/^> ?/, "") }));
    return { headline: { ...first, subs: [...first.subs, ...body] }, last };
  }
  const closer = closerOf(page, first.text.trimEnd());
  if (!closer) return undefined;
  const closes = (line?: Headline) => line?.text.trim() === closer;
  // A block that has subs is those subs, and may leave out its closing line.
  let last = index + 1;
  if (first.subs.length > 0) last = closes(siblings[last]) && siblings[last]?.subs.length === 0 ? last : index;
  else while (siblings[last] && !closes(siblings[last]) && siblings[last]?.text !== first.text) last++;
  if (last > index && !closes(siblings[last])) return undefined;
  const subs = [...first.subs, ...siblings.slice(index + 1, last)].filter((line) => !closes(line));
  const block = { ...first, subs };
  const lines = codeLines(block);
  // Fetched text must not become a part of the author's headline, where its tags would run.
  const isFetched = (line: Headline) => page.site.outlines.originOf(line).fetched;
  const isMixed = lines.some(({ headline }) => isFetched(headline)) && !isFetched(first);
  // The method leaves out rules, and may leave out a line that starts with a `#name`. A block would show them.
  const hasUnseen = lines.some(({ headline: { text } }) => /^#\p{L}/u.test(text) || isRules(text));
  if (isMixed || hasUnseen || partsOf(block).branches.length > 0) return undefined;
  if (DIAGRAM_FENCE.test(first.text)) {
    return { headline: { ...block, text: "", attributes: { flCodeSubs: "true", language: "mermaid" } }, last };
  }
  return {
    headline: { ...first, text: `${first.text}\n${joinLines(lines)}\n${closer}`, subs: NO_SUBS },
    last,
  };
}
