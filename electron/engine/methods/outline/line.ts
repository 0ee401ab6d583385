/** One headline's text and attributes as HTML. */

import { isDone, noteOf } from "../../../../shared/language/annotations";
import { attributeOf } from "../../../../shared/language/names";
import { includedUrl, typeOf } from "../../../../shared/language/types";
import type { Headline } from "../../../../shared/outline/headline";
import { PAGE_LINK, pageLinkHref } from "../../links/page-links";
import { linkTo, resolveLink, resolveLinksIn } from "../../links/resolve";
import { iconHtml } from "../../macros/icons";
import type { PageContext } from "../../page/context";
import { substitute } from "../../substitution/substitute";
import { decodeEntities, escapeHtml, headlineHtml, mapHtml, visibleText } from "../../text/html";
import { slugOf } from "../../text/slug";
import type { Item } from "./items";

const HEADING = /^(?:(#) |(#{2,6})(?!#))\s*(.*?)(?:\s+#+)?\s*$/s;

function withPageLinks(page: PageContext, html: string, headline: Headline): string {
  let inCode = false;
  const link = (whole: string, target: string, label: string | undefined) => {
    const href = pageLinkHref(page, decodeEntities(target), headline);
    return href ? `<a href="${escapeHtml(href)}">${(label ?? target).trim()}</a>` : whole;
  };
  return mapHtml(
    html,
    (text) => (inCode ? text : text.replace(PAGE_LINK, link)),
    (markup) => {
      if (/^<\/?(code|pre|kbd|a)\b/i.test(markup)) inCode = markup[1] !== "/";
      return markup;
    },
  );
}

/** Substituted headline text as HTML, with its links resolved. `written` is the text before substitution. */
export function inlineHtml(page: PageContext, text: string, headline: Headline, written = headline.text): string {
  let html = resolveLinksIn(page, headlineHtml(text), headline);
  if (html.includes("[[")) html = withPageLinks(page, html, headline);
  if (!written.includes("\n")) return html;
  return mapHtml(
    html,
    (plain) => (plain.trim() ? plain.replaceAll("\n", "<br>") : plain),
    (markup) => markup,
  );
}

function hrefOf(page: PageContext, { headline, place }: Item): string | undefined {
  if (place) return linkTo(page, place);
  if (includedUrl(headline)) return undefined;
  const names = typeOf(headline) === "rss" ? ["htmlUrl", "url", "xmlUrl"] : ["url"];
  const url = names
    .map((name) => attributeOf(headline, name)?.trim())
    .find((value) => value && !/^https?:\/*$/.test(value));
  return url && resolveLink(page, url, headline);
}

function linked(html: string, href: string | undefined): string {
  if (!href) return html;
  if (html.trim() && !/<a[\s>]/i.test(html)) return `<a href="${escapeHtml(href)}">${html}</a>`;
  return `${html} <a href="${escapeHtml(href)}" aria-label="${escapeHtml(href)}">↗</a>`;
}

function decorated(page: PageContext, item: Item, text: string): string {
  const { headline } = item;
  const html = linked(text, hrefOf(page, item));
  const icon = attributeOf(headline, "icon");
  const done = isDone(headline) ? `<s>${html}</s>` : html;
  return icon ? `${iconHtml(page, icon)} ${done}` : done;
}

/** The line itself. `prefix` is its number, if it has one. */
export function lineHtml(page: PageContext, item: Item, prefix = ""): string {
  const { headline, text = "" } = item;
  const [, one, several, title] = (headline.text[0] === "#" && HEADING.exec(text)) || [];
  const html = prefix + decorated(page, item, inlineHtml(page, title ?? text, headline));
  if (title === undefined) return html;
  const level = (one ?? several ?? "").length;
  const plain = visibleText(title);
  const id = page.output.claimId(slugOf(plain));
  page.headings.push({ level, id, text: plain });
  return `<h${level} id="${id}">${html}</h${level}>`;
}

/** The images that go before the line: `img` and `image` stand beside it, and `inlineImage` above it. */
export function imagesHtml(page: PageContext, { headline }: Item): string {
  const image = (name: string, className: string) => {
    const url = attributeOf(headline, name)?.trim();
    if (!url) return "";
    const alt = escapeHtml(attributeOf(headline, "alt") ?? "");
    return `<img class="${className}" src="${escapeHtml(resolveLink(page, url, headline))}" alt="${alt}">`;
  };
  return image("img", "side-image") + image("image", "side-image") + image("inlineImage", "inline-image");
}

export function noteHtml(page: PageContext, { headline }: Item): string {
  const note = noteOf(headline).trim();
  return note ? `<div class="note">${inlineHtml(page, substitute(page, note, headline), headline, note)}</div>` : "";
}
