/** The howto method: numbered steps under a table of contents. */
import { visibleText } from "../html/headline-html";
import { contentsHtml } from "../navigation/contents";
import type { Heading, Method, PageContext } from "../page/context";
import { slugOf } from "../text/hrefs";
import { type OutlineItem, outlineItems } from "./outline/items";
import { imagesHtml, lineHtml, noteHtml } from "./outline/line";
import { insideHtml, proseHtml } from "./outline/method";
import { lineStyle } from "./outline/rules";

const isLine = ({ kind, text }: OutlineItem) => kind !== "raw" && kind !== "subpage" && !!text?.trim();

function stepHtml(page: PageContext, item: OutlineItem, number: number, steps: Heading[]): string {
  const title = lineHtml(page, { ...item, text: item.text?.replace(/^#+ /, "") });
  const text = visibleText(title);
  const heading = { level: 2, id: page.output.claimId(slugOf(text)), text: `${number}. ${text}` };
  steps.push(heading);
  page.headings.push(heading);
  const attributes = `id="${heading.id}"${lineStyle(item.properties)}${page.mark(item.headline)}`;
  const body = insideHtml(page, item);
  const start = `<section class="step">\n<h2 ${attributes}><span class="number">${number}</span> ${title}</h2>\n`;
  return `${start}${imagesHtml(page, item)}${noteHtml(page, item)}${body}</section>\n`;
}

/** Each sub is a numbered section. Lines with no subs that stand before the first one with subs introduce them. */
export const howtoMethod: Method = (page, content) => {
  const items = outlineItems(page, content);
  const first = Math.max(
    0,
    items.findIndex((item) => isLine(item) && item.headline.subs.length > 0),
  );
  const introduction = proseHtml(page, items.slice(0, first));
  const steps: Heading[] = [];
  const sections = items
    .slice(first)
    .map((item) => (isLine(item) ? stepHtml(page, item, steps.length + 1, steps) : proseHtml(page, [item])));
  return `${introduction}${contentsHtml(page, steps)}\n${sections.join("")}`;
};
