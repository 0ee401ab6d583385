/** Markdown in Chinese, Japanese and Korean: emphasis beside their punctuation, and line breaks that add no space. */
import type { MarkdownIt, StateCore, Token } from "markdown-it";
import cjkFriendly from "markdown-it-cjk-friendly";
import { joinsWithoutSpace } from "../../../../shared/text/cjk";

/** The nearest text on one side of a token, past the ends of emphasis and links. */
function textBeside(tokens: readonly Token[], index: number, step: 1 | -1): string {
  for (let at = index + step, token = tokens[at]; token; at += step, token = tokens[at]) {
    if (token.type === "softbreak" || token.type === "hardbreak" || token.type === "image") break;
    if (token.type !== "html_inline" && token.content) return token.content;
  }
  return "";
}

/** The break stays a token, because the lines of the source are counted by it. */
function hideBreaks({ tokens }: StateCore): void {
  for (const { children } of tokens) {
    children?.forEach((token, index) => {
      if (token.type !== "softbreak") return;
      token.hidden = joinsWithoutSpace(textBeside(children, index, -1), textBeside(children, index, 1));
    });
  }
}

/** The markdown-it plugin. */
export function cjk(markdown: MarkdownIt): void {
  markdown.use(cjkFriendly);
  markdown.core.ruler.push("cjk_breaks", hideBreaks);
  markdown.renderer.rules.softbreak = (tokens, index, { breaks }) =>
    breaks ? "<br>\n" : tokens[index]?.hidden ? "" : "\n";
}
