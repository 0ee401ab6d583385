/** The HTML of one item of an outline: its text, link, icon, images and note, and subs that are code or raw HTML. */
import { mayHoldTex } from "../../../../shared/formats/markdown/tex";
import { isDone, noteOf } from "../../../../shared/language/annotations";
import { attributeOf } from "../../../../shared/language/names";
import { includedUrl, typeOf } from "../../../../shared/language/types";
import type { Headline } from "../../../../shared/outline/headline";
import { inlineHtml } from "../../fragments/headline";
import { iconHtml } from "../../fragments/icons";
import { escapeHtml, visibleText, withoutMarkup } from "../../html/headline-html";
import { highlight } from "../../html/highlight";
import { finishMarkedImages } from "../../images/marked-tags";
import { imageAttributes } from "../../images/responsive";
import { linkTo, resolveLink, resolveLinksIn } from "../../links/resolve";
import { lazy } from "../../loading/pending";
import type { PageContext } from "../../page/context";
import { renderBy } from "../../passes/passes";
import { diagramHtml, isDiagramLanguage } from "../../rich/blocks";
import { HeldFormulas } from "../../rich/maths";
import { substituteLines } from "../../substitution/substitute";
import { slugOf } from "../../text/hrefs";
import { codeLines, joinLines } from "../../tree/lines";
import { type OutlineItem, rawTagOf, substituteInOutline } from "./items";

const HEADING = /^(?:(#) |(#{2,6})(?!#))\s*(.*?)(?:\s+#+)?\s*$/s;

const BOX = /^\[([ xX])\](?: +|$)/;
const MAY_BE_MARKDOWN = /[*_`]|~~|\]\(|\\[[\]!:~]|<[^\s<>]+[:@]/;

const inlineReader = lazy(() => import("./inline-markdown"));

/** Substituted text as HTML. `written` is the text before substitution. */
function textHtml(page: PageContext, text: string, headline: Headline, written = headline.text): string {
  if (!mayHoldTex(text) || !page.flag("maths")) return proseHtml(page, text, headline, written);
  const headlines = text.split("\n").map(() => headline);
  const formulas = new HeldFormulas(page, text, headlines);
  return formulas.release(proseHtml(page, formulas.source, headline, written));
}

function proseHtml(page: PageContext, text: string, headline: Headline, written: string): string {
  const inlineMarkdown = MAY_BE_MARKDOWN.test(text) && page.flag("inlineMarkdown");
  const linkify = text.includes("://") && page.flag("linkify");
  const html = inlineMarkdown || linkify ? inlineReader().readInline(text, inlineMarkdown, linkify) : text;
  return finishMarkedImages(page, inlineHtml(page, html, headline, written), headline);
}

/** With `inlineMarkdown`, `[ ]` or `[x]` at the start of a line is a box. */
function boxedHtml(page: PageContext, item: OutlineItem, text: string): string {
  const [box = "", tick] = (text[0] === "[" && page.flag("inlineMarkdown") && BOX.exec(text)) || [];
  const html = decorated(page, item, textHtml(page, text.slice(box.length), item.headline));
  if (!box) return html;
  const label = escapeHtml(visibleText(html));
  return `<input class="box" type="checkbox" disabled${tick === " " ? "" : " checked"} aria-label="${label}"> ${html}`;
}

function hrefOf(page: PageContext, { headline, place }: OutlineItem): string | undefined {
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

function decorated(page: PageContext, item: OutlineItem, text: string): string {
  const { headline } = item;
  const html = linked(text, hrefOf(page, item));
  const icon = attributeOf(headline, "icon");
  const done = isDone(headline) ? `<s>${html}</s>` : html;
  return icon ? `${iconHtml(page, icon)} ${done}` : done;
}

/** The line itself. `prefix` is its number, if it has one. */
export function lineHtml(page: PageContext, item: OutlineItem, prefix = ""): string {
  const { headline, text = "" } = item;
  const [, one, several, title] = (headline.text[0] === "#" && HEADING.exec(text)) || [];
  if (title === undefined) return prefix + boxedHtml(page, item, text);
  const titleHtml = textHtml(page, title, headline);
  const html = prefix + decorated(page, item, titleHtml);
  const level = (one ?? several ?? "").length;
  const hasFormula = titleHtml.includes('class="wedge-maths');
  const plain = visibleText(hasFormula || page.flag("inlineMarkdown") ? titleHtml : title);
  // The id is the same whether `maths` is on or off, so that links to it last.
  const id = page.output.claimId(slugOf(hasFormula ? withoutMarkup(title) : plain));
  page.headings.push({ level, id, text: plain });
  return `<h${level} id="${id}">${html}</h${level}>`;
}

/** How much of the column the themes give to an image that stands beside its line. */
const SIDE_IMAGE_SHARE = 0.4;

/** The images that go before the line: `img` and `image` stand beside it, and `inlineImage` above it. */
export function imagesHtml(page: PageContext, { headline }: OutlineItem): string {
  const image = (name: string, className: string, share = 1) => {
    const url = attributeOf(headline, name)?.trim();
    if (!url) return "";
    const alt = escapeHtml(attributeOf(headline, "alt") ?? "");
    const href = resolveLink(page, url, headline);
    return `<img class="${className}" src="${escapeHtml(href)}" alt="${alt}"${imageAttributes(page, href, { share, headline })}>`;
  };
  const sideImage = (name: string) => image(name, "side-image", SIDE_IMAGE_SHARE);
  return sideImage("img") + sideImage("image") + image("inlineImage", "inline-image");
}

export function noteHtml(page: PageContext, { headline }: OutlineItem): string {
  const note = noteOf(headline).trim();
  if (!note) return "";
  const text = joinLines(substituteInOutline(page, [{ text: note, headline }]));
  return `<div class="note">${textHtml(page, text, headline, note)}</div>`;
}

/** A `<style>` or `<script>` with its subs, closed even if the author left it open. */
export function rawHtml(page: PageContext, { headline }: OutlineItem): string {
  const html = joinLines(substituteLines(page, [{ text: headline.text, headline }, ...codeLines(headline)]));
  const closer = `</${rawTagOf(headline.text)}`;
  return resolveLinksIn(page, html.toLowerCase().includes(closer) ? html : `${html}\n${closer}>`, headline);
}

/** The subs of a `code` or `method` item. */
export function blockHtml(page: PageContext, item: OutlineItem): string {
  const { headline } = item;
  if (item.kind === "method")
    return `<div class="block">${renderBy(page, attributeOf(headline, "method") ?? "", item)}</div>`;
  const code = joinLines(substituteLines(page, codeLines(headline)));
  const language = attributeOf(headline, "language") ?? "";
  if (isDiagramLanguage(language)) return diagramHtml(code, page.mark(headline));
  return `<pre class="block"><code>${highlight(code, language)}</code></pre>`;
}
