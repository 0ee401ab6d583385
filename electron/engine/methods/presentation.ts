/** The presentation method: slides for reveal.js. Each sub is a `section`, and its subs are the bullets. */
import { attributeOf, isTrue } from "../../../shared/language/names";
import { subpageHtml } from "../fragments/headline";
import type { Method, PageContext } from "../page/context";
import { type OutlineItem, outlineItems } from "./outline/items";
import { blockHtml, imagesHtml, lineHtml, noteHtml, rawHtml } from "./outline/line";
import { calloutHtml } from "./outline/method";
import { numberLabel } from "./outline/numbering";
import { lineStyle, subsStyle } from "./outline/rules";

function textHtml(page: PageContext, item: OutlineItem, prefix = ""): string {
  return item.kind === "subpage" && item.place ? subpageHtml(page, item.place) : lineHtml(page, item, prefix);
}

/** `depth` counts the numbered levels above. */
function bulletsHtml(page: PageContext, parent: OutlineItem, depth = 0): string {
  if (parent.kind === "code" || parent.kind === "method") return blockHtml(page, parent);
  let count = 0;
  const bullets = parent.subs.map((item) => {
    if (item.kind === "raw") return `<li hidden>${rawHtml(page, item)}</li>\n`;
    const callout = calloutHtml(page, item, () => noteHtml(page, item) + bulletsHtml(page, item));
    if (callout) return `<li class="unmarked">${callout}</li>\n`;
    const label = numberLabel(item.properties.get("numbering") ?? "", count + 1, depth);
    count = label ? count + 1 : 0;
    const text = textHtml(page, item, label && `<span class="number">${label}</span> `);
    const line = text && `<div class="line"${lineStyle(item.properties)}${page.mark(item.headline)}>${text}</div>`;
    const images = item.kind === "subpage" ? "" : imagesHtml(page, item);
    const html = images + line + noteHtml(page, item) + bulletsHtml(page, item, label ? depth + 1 : depth);
    return html && `<li${label || !line ? ' class="unmarked"' : ""}>${html}</li>\n`;
  });
  const tag = isTrue(attributeOf(parent.headline, "flNumberedSubs")) ? "ol" : "ul";
  return bullets.some(Boolean) ? `<${tag}${subsStyle(parent.properties)}>\n${bullets.join("")}</${tag}>` : "";
}

function speakerNotesHtml(page: PageContext, item: OutlineItem): string {
  const note = noteHtml(page, item);
  return note && `<aside class="notes">${note}</aside>`;
}

/** An opening slide with no more lines than this is the talk's title page. */
const MAX_COVER_LINES = 2;

function slideHtml(page: PageContext, item: OutlineItem, isFirst: boolean): string {
  const { headline, properties, subs } = item;
  const callout = calloutHtml(page, item, () => bulletsHtml(page, item));
  if (callout)
    return `<section class="center"${page.mark(headline)}>\n${callout}${speakerNotesHtml(page, item)}</section>\n`;
  const title = textHtml(page, { ...item, text: item.text?.replace(/^#+ /, "") });
  const tag = isFirst ? "h1" : "h2";
  const heading = title && `<${tag}${lineStyle(properties)}>${title}</${tag}>\n`;
  const body = item.kind === "subpage" ? "" : imagesHtml(page, item) + bulletsHtml(page, item);
  const isBrief = item.kind === "line" && subs.length <= MAX_COVER_LINES && subs.every((sub) => sub.subs.length === 0);
  const className = !body || (isFirst && isBrief) ? ' class="cover center"' : "";
  return `<section${className}${page.mark(headline)}>\n${heading}${body}${speakerNotesHtml(page, item)}</section>\n`;
}

export const presentationMethod: Method = (page, content) => {
  const items = outlineItems(page, content).filter(({ kind, text }) => kind !== "line" || text !== undefined);
  const first = items.find(({ kind }) => kind !== "raw");
  return items
    .map((item) => (item.kind === "raw" ? rawHtml(page, item) : slideHtml(page, item, item === first)))
    .join("");
};
