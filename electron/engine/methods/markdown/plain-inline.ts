/**
 * A short cut for the commonest text: prose whose only markup is simple emphasis, code, links to other sites and tags
 * with no attributes. markdown-it makes a dozen tokens of such a paragraph, which would take a fifth of an export's time.
 * Anything else in a paragraph sends the whole of it to markdown-it, and a property test holds the two to the same HTML.
 */
import type { MarkdownIt, StateCore } from "markdown-it";

/** What may start some markup, or must be escaped. */
const SPECIAL = /[\n\\`*_~^[\]<>&"]/g;

const WORDS = SPECIAL.source.replace("[", "[^");
/** With a letter or digit at each end, a delimiter can only open or only close as it seems to. */
const EMPHASIS = new RegExp(String.raw`(\*\*?)(?=[\p{L}\p{N}])(${WORDS}+)(?<=[\p{L}\p{N}])\1(?!\*)`, "uy");
const LINK = new RegExp(String.raw`(?<!!)\[(${WORDS}+)\]\((https?://[\w:/.#?=-]+)\)`, "y");
const CODE = /`(?! )([^\n`<>&"]+)`(?!`)/y;
const BARE_TAG = /<\/?[a-z][a-z\d]*>/y;
const LINE_BREAK = /(?<![ \t])\n(?![ \t])/y;
const AMPERSAND = /&(?![#a-z])/iy;

const RULES: Record<string, readonly [RegExp, (match: RegExpExecArray) => string]> = {
  "*": [EMPHASIS, (match) => (match[1] === "*" ? `<em>${match[2]}</em>` : `<strong>${match[2]}</strong>`)],
  "[": [LINK, (match) => `<a href="${match[2]}">${match[1]}</a>`],
  "`": [CODE, (match) => `<code>${match[1]}</code>`],
  "<": [BARE_TAG, (match) => match[0]],
  "\n": [LINE_BREAK, () => "\n"],
  "&": [AMPERSAND, () => "&amp;"],
  '"': [/"/y, () => "&quot;"],
};

/** Undefined when the text holds anything but the simplest markup. */
export function plainInlineHtml(text: string): string | undefined {
  let html = "";
  let done = 0;
  for (SPECIAL.lastIndex = 0; SPECIAL.test(text); SPECIAL.lastIndex = done) {
    const at = SPECIAL.lastIndex - 1;
    const rule = RULES[text.charAt(at)];
    if (!rule) return undefined;
    rule[0].lastIndex = at;
    const match = rule[0].exec(text);
    if (!match) return undefined;
    html += text.slice(done, at) + rule[1](match);
    done = at + match[0].length;
  }
  return done === 0 ? text : html + text.slice(done);
}

function parseInlines({ tokens, md, env, Token }: StateCore): void {
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    if (token?.type !== "inline" || !token.children) continue;
    const html = plainInlineHtml(token.content);
    const isText = html === token.content && !html.includes("<");
    // A heading's anchor is made from the tokens of its text.
    if (html === undefined || (!isText && tokens[index - 1]?.type === "heading_open")) {
      md.inline.parse(token.content, md, env, token.children);
    } else {
      const child = new Token(isText ? "text" : "plain_inline", "", 0);
      child.content = html;
      token.children.push(child);
    }
  }
}

export function plainInline(markdown: MarkdownIt): void {
  markdown.core.ruler.at("inline", parseInlines);
  markdown.renderer.rules.plain_inline = (tokens, index) => tokens[index]?.content ?? "";
}
