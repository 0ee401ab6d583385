import createMarkdownIt from "markdown-it";
import footnote from "markdown-it-footnote";
import type { Headline } from "../../../../shared/outline/headline";
import type { PageContext } from "../../page/context";
import { highlight } from "../../text/highlight";
import { headlinesByLine, joinLines, type Line } from "../../tree/lines";
import { readPageLink } from "./page-link-rule";
import { plainInline } from "./plain-inline";
import { adaptTokens } from "./tokens";

const markdown = createMarkdownIt({ html: true, highlight }).use(footnote).use(plainInline);
markdown.inline.ruler.after("link", "page_link", readPageLink);

/** Most links have nothing to encode, and taking them apart to find that out is slow. */
const PLAIN_LINK = /^[\w:/.#?=&-]*$/;
const normalizeLink = markdown.normalizeLink.bind(markdown);
markdown.normalizeLink = (url) => (PLAIN_LINK.test(url) ? url : normalizeLink(url));

/** `lines` have had their glossary and macros. */
export function renderMarkdown(page: PageContext, lines: readonly Line[]): string {
  const source = `${joinLines(lines)}\n`;
  // Footnotes of several bodies in one file need ids of their own.
  const suffix = source.includes("[^") || source.includes("^[") ? page.output.claimId("fn").slice("fn-".length) : "";
  const env = suffix ? { docId: suffix } : {};
  const tokens = markdown.parse(source, env);
  let headlines: Headline[] | undefined;
  adaptTokens(page, tokens, (line) => {
    headlines ??= headlinesByLine(lines);
    return headlines[line] ?? page.place.headline;
  });
  return markdown.renderer.render(tokens, markdown.options, env);
}
