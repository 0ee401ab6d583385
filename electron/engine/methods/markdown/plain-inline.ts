/**
 * A short cut for the commonest text: prose whose only markup is simple emphasis, code, links to other sites and tags
 * with no attributes. Anything else in a paragraph sends the whole of it to markdown-it, and a property test holds the
 * two to the same HTML.
 *
 * Without the short cut, an export of the benchmark's blog takes 1.15 times as long. Text with more markup gains less.
 */
import createMarkdownIt, { type MarkdownIt, type StateCore } from "markdown-it";
import { MAY_BE_BARE_ADDRESS } from "./bare-addresses";

/** What may start some markup, or must be escaped. */
const SPECIAL = /[\n\\`*_~^[\]<>&"]/g;

const WORDS = SPECIAL.source.replace("[", "[^");
/** With a letter or digit at each end, a delimiter can only open or only close as it seems to. */
const EMPHASIS = new RegExp(String.raw`(\*\*?)(?=[\p{L}\p{N}])(${WORDS}+)(?<=[\p{L}\p{N}])\1(?!\*)`, "uy");
const LINK = new RegExp(String.raw`(?<!!)\[(${WORDS}+)\]\((https?://[\w:/.#?=-]+)\)`, "y");
const CODE = /`(?! )([^\n`<>&"]+)`(?!`)/y;
const BARE_TAG = /<\/?[a-z][a-z\d]*>/y;
/** One that may be between Chinese or Japanese characters is left to cjk.ts. Markup may stand between it and them. */
const LINE_BREAK = /(?<![ \t])\n(?![ \t]|(?:[*`[\]]|<[^>]*>)*[\u2e80-\uffff])/y;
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
function plainInlineHtml(text: string): string | undefined {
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

/** The rules beyond markdown-it's own that are known to need one of the `SPECIAL` characters, or to pass text by. */
const KNOWN_RULES = /^(plain_inline(_end)?|page_link|bare_address|footnote_\w+|callouts|cjk_breaks)$/;

/** Every function that takes part in reading or writing inline text, with its name. */
function inlineMachinery({ core, inline, renderer }: MarkdownIt): [string, unknown][] {
  const rules = [core.ruler, inline.ruler, inline.ruler2].flatMap((ruler) =>
    ruler.__rules__.map(({ name, enabled, fn }): [string, unknown] => [name, enabled && fn]),
  );
  return [...rules, ...Object.entries(renderer.rules), ["State", inline.State]];
}

const STOCK_MACHINERY = new Set(inlineMachinery(createMarkdownIt()).map(([, part]) => part));

/**
 * Whether the short cut knows all the syntax of this parser. Any other plugin or option turns it off, so that it never
 * swallows new syntax. To turn it on again, add that syntax's first character to `SPECIAL` and its rules to
 * `KNOWN_RULES`.
 */
function knowsSyntaxOf(markdown: MarkdownIt, cjkParts: readonly unknown[]): boolean {
  const { html, linkify, typographer, breaks } = markdown.options;
  const isKnown = ([name, part]: [string, unknown]) =>
    STOCK_MACHINERY.has(part) || cjkParts.includes(part) || KNOWN_RULES.test(name);
  return html === true && !linkify && !typographer && !breaks && inlineMachinery(markdown).every(isKnown);
}

/** Values of which one changes when a plugin changes the parser. A ruler keeps its list until its rules change. */
function setupOf({ core, inline, renderer, options }: MarkdownIt): unknown[] {
  const rules = [core.ruler.getRules(""), inline.ruler.getRules(""), inline.ruler2.getRules("")];
  return [...rules, inline.State, ...Object.values(options), ...Object.values(renderer.rules)];
}

/** Runs before markdown-it's `inline` rule, and hides from it each paragraph that it has read itself. */
function readPlainInlines({ tokens, Token, env }: StateCore): void {
  for (const [index, token] of tokens.entries()) {
    if (token.type !== "inline" || (env.linkify && MAY_BE_BARE_ADDRESS.test(token.content))) continue;
    const html = plainInlineHtml(token.content);
    if (html === undefined) continue;
    const isText = html === token.content && !html.includes("<");
    // A heading's anchor is made from the tokens of its text.
    if (!isText && tokens[index - 1]?.type === "heading_open") continue;
    const child = new Token(isText ? "text" : "plain_inline", "", 0);
    child.content = html;
    token.children = [child];
    token.type = "plain_inline";
  }
}

function showPlainInlines({ tokens }: StateCore): void {
  for (const token of tokens) if (token.type === "plain_inline") token.type = "inline";
}

/** The markdown-it plugin. `markdown.disable("plain_inline")` turns it off. */
export function plainInline(markdown: MarkdownIt): void {
  // cjk.ts has replaced these. It changes only emphasis beside punctuation and the breaks that `LINE_BREAK` refuses.
  const cjkParts = [markdown.inline.State, markdown.renderer.rules.softbreak];
  // `knowsSyntaxOf` is too slow to ask for each page, so it is asked only when the parser has changed.
  let checked: unknown[] = [];
  let isSafe = false;
  markdown.core.ruler.before("inline", "plain_inline", (state) => {
    const setup = setupOf(markdown);
    if (setup.some((part, index) => part !== checked[index]))
      [checked, isSafe] = [setup, knowsSyntaxOf(markdown, cjkParts)];
    if (isSafe) readPlainInlines(state);
  });
  markdown.core.ruler.after("inline", "plain_inline_end", showPlainInlines);
  markdown.renderer.rules.plain_inline = (tokens, index) => tokens[index]?.content ?? "";
}
