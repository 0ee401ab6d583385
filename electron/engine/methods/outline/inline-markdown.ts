/**
 * The values `inlineMarkdown` and `linkify` in the outline method. A headline is still HTML, by the same rules as
 * without them, and Markdown is read in the text between its tags. This file and markdown-it load on first use.
 */
import createMarkdownIt, { type MarkdownIt, type StateInline } from "markdown-it";
import cjkFriendly from "markdown-it-cjk-friendly";
import { endOfMarkup, escapeHtml } from "../../html/headline-html";
import { markFirstImage } from "../../images/marked-tags";
import { bareAddresses } from "../markdown/bare-addresses";

const LITERAL_ELEMENT = /^<(code|pre|kbd|samp|tt)[\s>]/i;

/** What `endOfMarkup` has learnt of each text. */
const unclosedIn = new WeakMap<StateInline, Set<string>>();

/** A known tag, or a whole element whose text is meant as it is written. */
function readHtml(state: StateInline, silent: boolean): boolean {
  const { src, pos } = state;
  if (src[pos] !== "<") return false;
  const unclosed = unclosedIn.get(state) ?? new Set();
  unclosedIn.set(state, unclosed);
  const tagEnd = endOfMarkup(src, pos, unclosed);
  if (tagEnd === undefined || tagEnd > state.posMax) return false;
  const tag = src.slice(pos, tagEnd);
  const literal = LITERAL_ELEMENT.exec(tag)?.[1];
  const closer = literal ? src.toLowerCase().indexOf(`</${literal.toLowerCase()}`, tagEnd) : tagEnd;
  state.pos = closer < 0 || closer > state.posMax ? state.posMax : closer;
  if (silent) return true;
  state.push("html_inline", "", 0).content = src.slice(pos, state.pos);
  if (/^<\/?a[\s>]/i.test(tag)) state.linkLevel += tag[1] === "/" ? -1 : 1;
  return true;
}

const ESCAPE = /\\[*_`~[\]!:]/y;
const ENTITY = /&#?\w{1,32};?/y;

/** Only a mark that means something here is escaped, so that `\\server\share` keeps its backslashes. */
function readEscape(state: StateInline, silent: boolean): boolean {
  ESCAPE.lastIndex = state.pos;
  if (!ESCAPE.test(state.src) || ESCAPE.lastIndex > state.posMax) return false;
  if (!silent) state.push("text_special", "", 0).content = state.src.charAt(state.pos + 1);
  state.pos = ESCAPE.lastIndex;
  return true;
}

/** An entity is the browser's to read. */
function passEntity(state: StateInline, silent: boolean): boolean {
  ENTITY.lastIndex = state.pos;
  const [entity] = ENTITY.exec(state.src) ?? [];
  if (!entity || ENTITY.lastIndex > state.posMax) return false;
  if (!silent) state.push("html_inline", "", 0).content = entity;
  state.pos = ENTITY.lastIndex;
  return true;
}

function createParser(readsMarkdown: boolean): MarkdownIt {
  const markdown = createMarkdownIt("zero").use(bareAddresses);
  markdown.inline.ruler.push("headline_html", readHtml);
  markdown.inline.ruler.push("headline_entity", passEntity);
  // A quotation mark stays as it is, so that a line differs only where it holds Markdown.
  markdown.renderer.rules.text = (tokens, index) => escapeHtml(tokens[index]?.content ?? "").replaceAll("&quot;", '"');
  if (!readsMarkdown) return markdown;
  markdown.inline.ruler.push("headline_escape", readEscape);
  const { image } = markdown.renderer.rules;
  markdown.renderer.rules.image = (...parts) => markFirstImage(image?.(...parts) ?? "");
  return markdown.use(cjkFriendly).enable(["emphasis", "strikethrough", "backticks", "link", "image", "autolink"]);
}

const [withMarkdown, htmlOnly] = [createParser(true), createParser(false)];

/** Gives headline text, which is HTML. Its links are not yet resolved, and its Markdown images are marked. */
export const readInline = (text: string, inlineMarkdown: boolean, linkify: boolean): string =>
  (inlineMarkdown ? withMarkdown : htmlOnly).renderInline(text, { linkify });
