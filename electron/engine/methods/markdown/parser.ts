/** Sets up markdown-it for Wedge's Markdown: CommonMark with tables, footnotes, callouts, definitions and page links. */
import createMarkdownIt, { type MarkdownIt, type StateInline } from "markdown-it";
import { PAGE_LINK } from "../../../../shared/language/page-links";
import { highlight } from "../../html/highlight";
import { bareAddresses } from "./bare-addresses";
import { callouts } from "./callouts";
import { cjk } from "./cjk";
import { definitions } from "./definitions";
import { footnotes } from "./footnotes";
import { plainInline } from "./plain-inline";

const AT_POSITION = new RegExp(PAGE_LINK.source, "y");
const OPEN_BRACKET = "[".charCodeAt(0);

/**
 * Reads `[[Page title|label]]` as a `page_link` token. It runs after CommonMark's own links, and yields to one inside
 * the brackets, so that no standard link changes its meaning.
 */
function readPageLink(state: StateInline, silent: boolean): boolean {
  if (silent || state.src.charCodeAt(state.pos) !== OPEN_BRACKET || state.linkLevel > 0) return false;
  AT_POSITION.lastIndex = state.pos;
  const [whole, target, label] = AT_POSITION.exec(state.src) ?? [];
  if (!whole || !target || state.pos + whole.length > state.posMax) return false;
  if (state.env.references?.[state.md.utils.normalizeReference(target)]) return false;
  const token = state.push("page_link", "", 0);
  token.info = target;
  token.content = (label ?? target).trim();
  token.markup = whole;
  state.pos += whole.length;
  return true;
}

/** Most links have nothing to encode, and taking them apart to find that out is slow. */
const PLAIN_LINK = /^[\w:/.#?=&-]*$/;

export function createParser(): MarkdownIt {
  const markdown = createMarkdownIt({ html: true, highlight });
  for (const plugin of [footnotes, bareAddresses, callouts, definitions, cjk, plainInline]) markdown.use(plugin);
  markdown.inline.ruler.after("link", "page_link", readPageLink);
  const normalizeLink = markdown.normalizeLink.bind(markdown);
  markdown.normalizeLink = (url) => (PLAIN_LINK.test(url) ? url : normalizeLink(url));
  return markdown;
}
