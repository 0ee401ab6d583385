/** Finds the quotations that are callouts. tokens.ts then gives each the HTML that suits its page. */
import type { MarkdownIt, StateBlock, StateCore, Token } from "markdown-it";
import { CODE_INDENT } from "../../../../shared/formats/markdown/block-lines";
import type { PageContext } from "../../page/context";
import { type Callout, calloutAt, calloutParts, defaultTitle } from "../../rich/callouts";

interface CalloutTokens {
  readonly callout: Callout;
  readonly title: Token;
  /** The token between the title and the body, and the one after the body. */
  readonly middle: Token;
  end?: Token;
}

/** By the token that opens the quotation. */
const found = new WeakMap<Token, CalloutTokens>();

/** Makes a paragraph of a callout's first line alone, so that any block can start on the next. */
function readTitleLine(state: StateBlock, line: number): boolean {
  if (state.tokens.at(-1)?.type !== "blockquote_open") return false;
  const content = state.getLines(line, line + 1, state.blkIndent, false).trim();
  // A next line that has no `>`, or is indented as code is, can only go on with the paragraph.
  const indent = state.sCount[line + 1] ?? 0;
  if (indent < 0 || indent >= CODE_INDENT || !calloutAt(content)) return false;
  state.line = line + 1;
  state.push("paragraph_open", "p", 1).map = [line, state.line];
  Object.assign(state.push("inline", "", 0), { content, map: [line, state.line], children: [] });
  state.push("paragraph_close", "p", -1);
  return true;
}

/** Runs before inline text is read, and parts a callout's title from the rest of its first paragraph. */
function findCallouts(state: StateCore): void {
  if (!state.src.includes("[!")) return;
  const tokens: Token[] = [];
  const open: (CalloutTokens | undefined)[] = [];
  let skipped = 0;
  for (const [index, token] of state.tokens.entries()) {
    if (skipped-- > 0) continue;
    tokens.push(token);
    if (token.type === "blockquote_close") Object.assign(open.pop() ?? {}, { end: token });
    if (token.type !== "blockquote_open") continue;
    const [paragraph, inline] = [state.tokens[index + 1], state.tokens[index + 2]];
    const callout = paragraph?.type === "paragraph_open" && inline ? calloutAt(inline.content) : undefined;
    if (!callout || !paragraph || !inline) {
      open.push(undefined);
      continue;
    }
    const [first = "", ...rest] = inline.content.slice(callout.length).split("\n");
    const title = Object.assign(new state.Token("inline", "", 0), { content: first.trim(), children: [] });
    const parts = { callout, title, middle: new state.Token("html_block", "", 0) };
    found.set(token, parts);
    open.push(parts);
    tokens.push(title, parts.middle);
    inline.content = rest.join("\n").trimStart();
    inline.map = paragraph.map = paragraph.map && [paragraph.map[0] + 1, paragraph.map[1]];
    skipped = rest.length === 0 ? 3 : 0;
  }
  state.tokens = tokens;
}

/** The markdown-it plugin. */
export function callouts(markdown: MarkdownIt): void {
  markdown.block.ruler.after("code", "callout_title", readTitleLine);
  markdown.core.ruler.after("block", "callouts", findCallouts);
}

/** Does nothing to a plain quotation. `mark` is the preview's. */
export function adaptCallout(page: PageContext, start: Token, mark: string): void {
  const { callout, title, middle, end } = found.get(start) ?? {};
  if (!callout || !middle || !end) return;
  const [before, between, after] = calloutParts(page, callout, mark);
  const become = (token: Token, content: string) => Object.assign(token, { type: "html_inline", content });
  become(start, title?.content ? before : before + defaultTitle(page, callout));
  become(middle, between);
  become(end, after);
}
