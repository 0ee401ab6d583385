/** Fits parsed Markdown to its page: links, heading anchors, task lists, callouts, diagrams and the preview's marks. */
import type { Token } from "markdown-it";
import type { Headline } from "../../../../shared/outline/headline";
import { escapeHtml } from "../../html/headline-html";
import { mapLinks } from "../../html/links";
import { imageAttributeList } from "../../images/responsive";
import { pageLinkHref, resolveLink, resolveLinksIn } from "../../links/resolve";
import type { PageContext } from "../../page/context";
import { diagramHtml, isDiagramLanguage, isMore, MORE } from "../../rich/blocks";
import type { HeldFormulas } from "../../rich/maths";
import { isInternal, slugOf } from "../../text/hrefs";
import { isIncluded } from "../../tree/included-outlines";
import { adaptCallout } from "./callouts";

type HeadlineAt = (line: number) => Headline;

const TASK = /^\[([ xX])\] /;
const TEXT_TOKENS = new Set(["text", "code_inline", "page_link"]);

const plainText = (inline: Token) =>
  (inline.children ?? []).map(({ type, content }) => (TEXT_TOKENS.has(type) ? content : "")).join("");

function becomeHtml(token: Token, html: string): void {
  token.type = "html_inline";
  token.content = html;
}

function anchorHeading(page: PageContext, heading: Token, inline: Token, formulas?: HeldFormulas): void {
  const text = plainText(inline);
  // The id is the same whether `maths` is on or off, so that links to it last.
  const id = page.output.claimId(slugOf(formulas?.asWritten(text) ?? text));
  heading.attrSet("id", id);
  page.headings.push({ level: Number(heading.tag[1]), id, text });
}

function tickTask(item: Token, inline: Token): void {
  const [marker, tick] = TASK.exec(inline.content) ?? [];
  const first = inline.children?.[0];
  if (!marker || !first?.content.startsWith(marker)) return;
  const label = escapeHtml(plainText(inline).slice(marker.length));
  const box = `<input type="checkbox" disabled${tick === " " ? "" : " checked"} aria-label="${label}">`;
  item.attrJoin("class", "task");
  becomeHtml(first, `${box} ${escapeHtml(first.content.slice(marker.length))}`);
}

function adaptInline(page: PageContext, inline: Token, firstLine: number, headlineAt: HeadlineAt): void {
  let line = firstLine;
  for (const token of inline.children ?? []) {
    if (token.type === "softbreak" || token.type === "hardbreak") {
      line++;
    } else if (token.type === "link_open" || token.type === "image") {
      const name = token.type === "image" ? "src" : "href";
      const url = String(token.attrGet(name) ?? "");
      if (!isInternal(url)) continue;
      const headline = headlineAt(line);
      const href = resolveLink(page, url, headline);
      token.attrSet(name, href);
      if (token.type === "image") token.attrs?.push(...imageAttributeList(page, href, { headline }));
    } else if (token.type === "html_inline") {
      token.content = isMore(token.content) ? MORE : resolveLinksIn(page, token.content, headlineAt(line));
    } else if (token.type === "page_link") {
      const href = pageLinkHref(page, token.info, headlineAt(line));
      const link = href && `<a href="${escapeHtml(href)}">${escapeHtml(token.content)}</a>`;
      becomeHtml(token, link ?? escapeHtml(token.markup));
    }
  }
}

/** Each link of an HTML block is resolved for the headline that it is written in. */
function resolveBlock(page: PageContext, html: string, firstLine: number, headlineAt: HeadlineAt): string {
  let [line, at] = [firstLine, 0];
  return mapLinks(html, (url, next) => {
    line += html.slice(at, next).split("\n").length - 1;
    at = next;
    return resolveLink(page, url, headlineAt(line));
  });
}

export function adaptTokens(
  page: PageContext,
  tokens: readonly Token[],
  headlineAt: HeadlineAt,
  formulas?: HeldFormulas,
): void {
  const { isForAuthor } = page;
  let line = 0;
  tokens.forEach((token, index) => {
    line = token.map?.[0] ?? line;
    if (token.type === "blockquote_open") adaptCallout(page, token, page.mark(headlineAt(line)));
    if (token.type === "html_block") {
      token.content = isMore(token.content) ? `${MORE}\n` : resolveBlock(page, token.content, line, headlineAt);
    } else if (token.type === "fence" && isDiagramLanguage(token.info)) {
      becomeHtml(token, `${diagramHtml(token.content, page.mark(headlineAt(line)))}\n`);
    } else if (token.type === "inline") {
      const [outer, opener] = [tokens[index - 2], tokens[index - 1]];
      if (opener?.type === "heading_open") anchorHeading(page, opener, token, formulas);
      else if (outer?.type === "list_item_open") tickTask(outer, token);
      adaptInline(page, token, line, headlineAt);
    } else if (isForAuthor && token.map && !token.type.endsWith("list_open") && !isIncluded(headlineAt(line))) {
      token.attrSet("data-headline", headlineAt(line).id);
    }
  });
}
