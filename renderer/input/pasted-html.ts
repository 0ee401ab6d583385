/** Reads the lists and formatted text that browsers, word processors and other outliners put on the clipboard. */

import { draft, type HeadlineDraft, numbered } from "../../shared/formats/reading/draft";
import { type Dialect, type InlineFormat, isWebAddress, marksFor, writeLink } from "../../shared/language/dialect";
import type { Headline } from "../../shared/outline/headline";

const FORMATS: Readonly<Record<string, InlineFormat>> = {
  b: "bold",
  strong: "bold",
  i: "italic",
  em: "italic",
  code: "code",
};
const BLOCKS = "ul, ol, li, p, div, h1, h2, h3, h4, h5, h6, blockquote, pre, tr, dt, dd";
const UNSEEN = "script, style, template, title";

const escaped = (text: string) => text.replace(/&(?=#?\w+;)/g, "&amp;").replace(/<(?=[a-z/!%#])/gi, "&lt;");

function formatOf({ localName, style }: HTMLElement): InlineFormat | undefined {
  // Google Docs wraps everything in a <b> that it turns off, and marks bold text by style alone.
  if (/^(normal|400)$/.test(style.fontWeight) && FORMATS[localName] === "bold") return undefined;
  if (localName === "span" && /^(bold|700)$/.test(style.fontWeight)) return "bold";
  return localName === "span" && style.fontStyle === "italic" ? "italic" : FORMATS[localName];
}

function inlineText(node: Node, dialect: Dialect): string {
  if (node instanceof Text) return escaped(node.data.replace(/\s+/g, " "));
  if (!(node instanceof HTMLElement) || node.matches(UNSEEN)) return "";
  if (node.localName === "br") return "\n";
  const text = [...node.childNodes].map((child) => inlineText(child, dialect)).join("");
  const inner = text.trim();
  const href = node.getAttribute("href") ?? "";
  const format = formatOf(node);
  if (inner && isWebAddress(href) && href !== inner)
    return text.replace(inner, () => writeLink(inner, href, dialect).text);
  if (!inner || !format) return text;
  const [open, close] = marksFor(format, dialect);
  const isLiteral = format === "code" && open.startsWith("`");
  return text.replace(inner, () => open + (isLiteral ? node.textContent?.trim() : inner) + close);
}

/** Adds a headline for each line of the element to `list`. */
function readBlocks(element: Element, list: HeadlineDraft[], dialect: Dialect): void {
  let line = "";
  const endLine = () => {
    if (line.trim()) list.push(draft(line.trim()));
    line = "";
  };
  for (const node of element.childNodes) {
    if (!(node instanceof Element) || !(node.matches(BLOCKS) || node.querySelector(BLOCKS))) {
      line += inlineText(node, dialect);
      continue;
    }
    endLine();
    // A list may be inside the item that it belongs to, or after it.
    const isSublist = node.matches("ul, ol") && (element.matches("ul, ol") || element.closest("li") !== null);
    if (node.localName === "li") list.push(readItem(node, dialect));
    else readBlocks(node, (isSublist && list.at(-1)?.subs) || list, dialect);
  }
  endLine();
}

function readItem(item: Element, dialect: Dialect): HeadlineDraft {
  const lines: HeadlineDraft[] = [];
  readBlocks(item, lines, dialect);
  const [first = draft(""), ...rest] = lines;
  const bullet = dialect !== "markdown" ? "" : item.parentElement?.localName === "ol" ? "1. " : "- ";
  return draft(bullet + first.text, first.attributes, [...first.subs, ...rest]);
}

/**
 * Whether the HTML is worth parsing for its emphasis and links. For code and tables, whose spacing matters, the plain
 * text is the better copy.
 */
const isFormatted = (html: string) => /<(a|b|strong|i|em|code)[\s>]/i.test(html) && !/<(pre|table)[\s>]/i.test(html);

/** A parsed document is inert: it runs and loads nothing. */
const parseBody = (html: string) => new DOMParser().parseFromString(html, "text/html").body;

/** The headlines in the HTML. Undefined unless it has a list or formatting. */
export function readPastedHtml(html: string, dialect: Dialect): readonly Headline[] | undefined {
  if (!/<li[\s>]/i.test(html) && !isFormatted(html)) return undefined;
  const drafts: HeadlineDraft[] = [];
  readBlocks(parseBody(html), drafts, dialect);
  return drafts.length > 0 ? numbered(drafts) : undefined;
}

/** The text of HTML that is one formatted line, and otherwise undefined. One line of a list is text, not an item. */
export function readPastedLine(html: string, dialect: Dialect): string | undefined {
  if (!isFormatted(html)) return undefined;
  const body = parseBody(html);
  for (const element of body.querySelectorAll("ul, ol, li")) element.replaceWith(...element.childNodes);
  body.normalize();
  const lines: HeadlineDraft[] = [];
  readBlocks(body, lines, dialect);
  return lines.length === 1 ? lines[0]?.text : undefined;
}
