/**
 * The outline method: nested lists that fold without JavaScript. Each item is `li > .line`, or with subs `li > details
 * > summary.line`. A summary may hold no link, so a line that has one is `li > .line` followed by `details >
 * summary.wedge`.
 */
import { attributeOf, isFalse, isTrue } from "../../../../shared/language/names";
import type { Headline } from "../../../../shared/outline/headline";
import { subpageHtml } from "../../fragments/headline";
import { iconHtml } from "../../fragments/icons";
import { escapeHtml, visibleText } from "../../html/headline-html";
import type { Method, PageContext } from "../../page/context";
import { hasTabbedSubs, isDiagramLanguage, isMore, MORE, TABS_END, TABS_START, tabParts } from "../../rich/blocks";
import { calloutParts, defaultTitle } from "../../rich/callouts";
import { slugOf } from "../../text/hrefs";
import { calloutIn, isTerm } from "./blocks";
import { type OutlineItem, outlineItems } from "./items";
import { blockHtml, imagesHtml, lineHtml, noteHtml, rawHtml } from "./line";
import { numberLabel } from "./numbering";
import { lineStyle, subsStyle } from "./rules";

const INTERACTIVE = /<(a|button|input|select|textarea|iframe|video|audio|details)[\s>]| tabindex=/i;
const PERMALINK_WORDS = 6;

function permalinkHtml(page: PageContext, item: OutlineItem): string {
  const words = visibleText(item.text ?? "").split(" ", PERMALINK_WORDS);
  const id = page.output.claimId(slugOf(attributeOf(item.headline, "name") ?? words.join(" ")));
  return ` <a class="permalink" id="${id}" href="#${id}" aria-label="Link to this line">#</a>`;
}

/** The icons that rules put in place of the wedge. */
function wedgeIcons(page: PageContext, { properties }: OutlineItem): string {
  if (isTrue(properties.get("no-icons")) || !(properties.has("icon-expand") || properties.has("icon-collapse")))
    return "";
  const icon = (name: string, usual: string) =>
    `<span class="${name}">${iconHtml(page, properties.get(`icon-${name}`) || usual)}</span>`;
  return `<span class="wedge-icons">${icon("expand", "caret-right")}${icon("collapse", "caret-down")}</span>`;
}

function isExpanded({ headline, properties }: OutlineItem): boolean {
  const collapse = attributeOf(headline, "collapse");
  return isFalse(collapse) || (!isTrue(collapse) && !isFalse(properties.get("expanded")));
}

/** The items as an outline of their own. */
export function proseHtml(page: PageContext, items: readonly OutlineItem[]): string {
  const html = itemsHtml(page, items);
  return html && `<ul class="outline">\n${html}</ul>\n`;
}

/** The subs of `parent`, as an outline or as tabs. */
function contentHtml(page: PageContext, parent: Headline, items: readonly OutlineItem[]): string {
  if (!hasTabbedSubs(parent)) return proseHtml(page, items);
  const isTab = ({ kind, text, subs }: OutlineItem) =>
    kind !== "raw" && kind !== "subpage" && (text?.trim() || subs.length > 0 || kind !== "line");
  const tabs = items.filter(isTab).map((item) => {
    const [start, middle, end] = tabParts(page, item.headline);
    const line = lineHtml(page, item);
    const title = /^<h\d/.test(line) ? line : `<p><strong>${line}</strong></p>`;
    return `${start}${title}${middle}${imagesHtml(page, item)}${noteHtml(page, item)}${insideHtml(page, item)}${end}\n`;
  });
  const others = items.filter(({ kind }) => kind === "raw" || kind === "subpage");
  return `${TABS_START}\n${tabs.join("")}${TABS_END}\n${proseHtml(page, others)}`;
}

/** The subs of an item that is not shown as a line of the outline, such as a tab or a step. */
export const insideHtml = (page: PageContext, item: OutlineItem): string =>
  item.kind === "line" ? contentHtml(page, item.headline, item.subs) : blockHtml(page, item);

/** Undefined if the item is no callout. `bodyHtml` renders what is below the line. */
export function calloutHtml(page: PageContext, item: OutlineItem, bodyHtml: () => string): string | undefined {
  const found = calloutIn(item.text ?? "", item.level);
  if (!found) return undefined;
  const textOf = (text: string) => lineHtml(page, { ...item, text });
  const [title = "", ...lines] = found.rest.split("\n");
  const [start, middle, end] = calloutParts(page, found.callout, page.mark(item.headline));
  const heading = title.trim() ? textOf(title) : defaultTitle(page, found.callout);
  const opening = lines.length > 0 ? `<p>${textOf(lines.join("\n"))}</p>` : "";
  return start + heading + middle + imagesHtml(page, item) + opening + bodyHtml() + end;
}

/** The item as a callout, a definition, or tabs or a diagram that have no line. Undefined if it is none of those. */
function richHtml(page: PageContext, item: OutlineItem): string | undefined {
  const { headline, text = "", subs } = item;
  const textOf = (line: OutlineItem, words: string) => lineHtml(page, { ...line, text: words });
  const callout = calloutHtml(page, item, () => noteHtml(page, item) + insideHtml(page, item));
  if (callout) return callout;
  if (isTerm(page, subs)) {
    const entry = (tag: string, line: OutlineItem, words: string, below = "") =>
      `<${tag}${page.mark(line.headline)}>${imagesHtml(page, line)}${textOf(line, words)}${noteHtml(page, line)}${below}</${tag}>\n`;
    const term = entry("dt", item, text);
    return `<dl>\n${term}${subs.map((sub) => entry("dd", sub, sub.text?.slice(2) ?? "", insideHtml(page, sub))).join("")}</dl>`;
  }
  const isDiagram = item.kind === "code" && isDiagramLanguage(attributeOf(headline, "language") ?? "");
  return !text.trim() && (isDiagram || hasTabbedSubs(headline)) ? insideHtml(page, item) : undefined;
}

function subsHtml(page: PageContext, item: OutlineItem, numberedDepth: number): string {
  if (item.kind === "code" || item.kind === "method") return blockHtml(page, item);
  if (item.subs.length === 0) return "";
  if (hasTabbedSubs(item.headline)) return `<div class="block">${insideHtml(page, item)}</div>`;
  const flag = (name: string) => isTrue(attributeOf(item.headline, name));
  const tag = flag("flNumberedSubs") ? "ol" : "ul";
  const className = tag === "ol" ? ' class="numbered"' : flag("flBulletedSubs") ? ' class="bulleted"' : "";
  return `<${tag}${className}${subsStyle(item.properties)}>\n${itemsHtml(page, item.subs, numberedDepth)}</${tag}>`;
}

function itemHtml(page: PageContext, item: OutlineItem, label: string | undefined, numberedDepth: number): string {
  const { headline, properties, place } = item;
  const mayBeRich = item.kind !== "subpage" && (headline.subs.length > 0 || item.text?.[0] === ">");
  const rich = mayBeRich && richHtml(page, item);
  if (rich) return `<li>${rich}</li>\n`;
  const number = label ? `<span class="number">${label}</span> ` : "";
  let line = item.kind === "subpage" && place ? number + subpageHtml(page, place) : lineHtml(page, item, number);
  if (isTrue(properties.get("permalink"))) line += permalinkHtml(page, item);
  const note = item.kind === "subpage" ? "" : noteHtml(page, item);
  const images = item.kind === "subpage" ? "" : imagesHtml(page, item);
  const subs = subsHtml(page, item, numberedDepth + (label ? 1 : 0));

  const classes = [
    item.kind === "subpage" && "subpage",
    subs && "has-subs",
    isTrue(properties.get("no-icons")) && "no-icons",
  ];
  const className = classes.filter(Boolean).join(" ");
  const start = `<li${className && ` class="${className}"`}>${images}`;
  const attributes = `class="line"${lineStyle(properties)}${page.mark(headline)}`;
  if (!subs) return `${start}<div ${attributes}>${line}</div>${note}</li>\n`;

  const details = `<details${isExpanded(item) ? " open" : ""}>`;
  const icons = wedgeIcons(page, item);
  const plain = visibleText(line);
  if (plain && !note && !INTERACTIVE.test(line)) {
    return `${start}${details}<summary ${attributes}>${icons}${line}</summary>\n${subs}</details></li>\n`;
  }
  const wedge = `<summary class="wedge" aria-label="${escapeHtml(plain.slice(0, 80)) || "…"}">${icons}</summary>`;
  return `${start}<div ${attributes}>${line}</div>${note}${details}${wedge}\n${subs}</details></li>\n`;
}

/** The `li` elements of one list. `numberedDepth` counts the numbered levels above it. */
function itemsHtml(page: PageContext, items: readonly OutlineItem[], numberedDepth = 0): string {
  let html = "";
  let count = 0;
  for (const item of items) {
    if (item.kind === "raw") {
      html += `<li class="raw">${rawHtml(page, item)}</li>\n`;
    } else if (item.kind !== "subpage" && item.text === undefined) {
      html += itemsHtml(page, item.subs, numberedDepth);
    } else if (item.kind === "line" && isMore(item.text ?? "")) {
      html += `${MORE}\n${itemsHtml(page, item.subs, numberedDepth)}`;
    } else {
      const style = item.properties.get("numbering");
      const isNumbered = style && item.headline.text.trim();
      count = isNumbered ? count + 1 : style ? count : 0;
      html += itemHtml(page, item, isNumbered ? numberLabel(style, count, numberedDepth) : undefined, numberedDepth);
    }
  }
  return html;
}

export const outlineMethod: Method = (page, content) =>
  contentHtml(page, content.headline, outlineItems(page, content));
