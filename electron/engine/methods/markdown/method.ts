/** The markdown method. It turns nested headlines into lines of Markdown source, which render.ts makes into HTML. */
import { headingRank, listMarkerOf, verbatimEnd } from "../../../../shared/formats/markdown/syntax";
import { isRules, isRulesCloser } from "../../../../shared/language/rules";
import type { Headline } from "../../../../shared/outline/headline";
import { isShownInParent, subpageHtml, withClay } from "../../fragments/headline";
import { lazy } from "../../loading/pending";
import type { Content, Method, PageContext } from "../../page/context";
import { hasTabbedSubs, TABS_END, TABS_START, tabParts } from "../../rich/blocks";
import { calloutAt } from "../../rich/callouts";
import { substituteProse } from "../../substitution/substitute";
import { type Line, unescapeInstruction } from "../../tree/lines";
import { partsOf } from "../../tree/parts";

const renderer = lazy(() => import("./render"));

export const markdownMethod: Method = (page, content) => {
  const { renderMarkdown } = renderer();
  page.writingMarkdown = true;
  const lines = substituteProse(page, markdownLines(page, content), { hasBlocks: true });
  page.writingMarkdown = false;
  return renderMarkdown(page, lines);
};

/** A code fence, or HTML such as `<pre>`, that is open. */
interface Verbatim {
  readonly end: RegExp;
  readonly margin: string;
  /** The level of the lines that are not indented. */
  level: number;
}

const MAY_OPEN_VERBATIM = /^ {0,3}[`~<]/;
const MAY_BE_ITEM = /^\s*[-*+\d]/;

/** The column at which a list item's content starts, or 0 for any other line. */
function itemWidth(text: string): number {
  if (!MAY_BE_ITEM.test(text)) return 0;
  const unindented = text.trimStart();
  const item = listMarkerOf(unindented.includes("\n") ? unindented.slice(0, unindented.indexOf("\n")) : unindented);
  return item ? text.length - unindented.length + Math.max(item.width, item.marker.length + 1) : 0;
}

/** The subs of a callout's first line are its body, unless they are written as a quotation already. */
const holdsCalloutBody = ({ text, subs: [first] }: Headline) =>
  first !== undefined && text[0] === ">" && first.text[0] !== ">" && calloutAt(text.replace(/^> ?/, "")) !== undefined;

class MarkdownSource {
  readonly lines: Line[] = [];
  readonly #separatesHeadlines: boolean;
  #verbatim: Verbatim | undefined;
  #inList = false;
  /** Whether the first `count` lines end in a table. */
  readonly #table = { count: 0, isOpen: false };

  constructor(readonly page: PageContext) {
    this.#separatesHeadlines = page.flag("autoParagraphs");
  }

  add(content: Content, margin: string, level: number): void {
    // A page filter gives back lines in which the page's tabs are made already.
    const isMade = ({ text }: Headline) => text === TABS_START;
    if (!this.#verbatim && hasTabbedSubs(content.headline) && !content.headline.subs.some(isMade))
      this.#addTabs(content, margin, level);
    else this.#addLines(content, partsOf(content.headline).shown, margin, level);
  }

  /** Each sub is a tab. Blank lines part the HTML from the Markdown inside it. */
  #addTabs(content: Content, margin: string, level: number): void {
    const addHtml = (html: string, headline: Headline) =>
      this.lines.push({ text: `\n${html}\n`, headline, indent: margin, finished: true });
    const { shown } = partsOf(content.headline);
    const isTab = (sub: Headline) =>
      content.place?.branchOf(sub)?.kind !== "page" && !isRules(sub.text) && (sub.text.trim() || sub.subs.length > 0);
    addHtml(TABS_START, content.headline);
    for (const headline of shown.filter(isTab)) {
      const [start, middle, end] = tabParts(this.page, headline);
      const title = unescapeInstruction(headline.text).slice(itemWidth(headline.text)).trim();
      addHtml(start, headline);
      this.lines.push({ text: headingRank(title) ? title : `<strong>${title}</strong>`, headline, indent: margin });
      addHtml(middle, headline);
      this.#inList = false;
      this.add({ headline, place: content.place?.branchOf(headline) }, margin, level + 1);
      addHtml(end, headline);
    }
    addHtml(TABS_END, content.headline);
    const others = shown.filter((sub) => !isTab(sub));
    this.#addLines(content, others, margin, level);
  }

  #addLines(content: Content, headlines: readonly Headline[], margin: string, level: number): void {
    for (const headline of headlines) {
      const place = content.place?.branchOf(headline);
      if (place?.kind === "page") {
        if (!isShownInParent(place)) continue;
        const text = `\n<p class="subpage"${this.page.mark(headline)}>${subpageHtml(this.page, place)}</p>\n`;
        this.lines.push({ text, headline, indent: margin, finished: true });
      } else if (this.#verbatim) {
        this.#addVerbatim(this.#verbatim, headline, level);
        this.add({ headline, place }, margin, level + 1);
      } else if (!isRules(headline.text) && !isRulesCloser(headline.text)) {
        this.#addProse({ headline, place }, margin, level);
      }
    }
  }

  #addProse(content: Content, margin: string, level: number): void {
    const { headline } = content;
    const text = withClay(this.page, unescapeInstruction(headline.text));
    const width = itemWidth(text);
    if (this.#separatesHeadlines) this.#separate(headline, margin, width > 0);
    this.lines.push({ text, headline, indent: margin });
    const isDefinition = text.startsWith(": ") && this.page.place.values.edition >= 2;
    const isCallout = holdsCalloutBody(headline);
    const inner = margin + (isCallout ? "> " : " ".repeat(isDefinition ? ": ".length : width));
    this.#follow(text.slice(width), inner, level + 1);
    if (headline.subs.length > 0) this.add(content, inner, level + 1);
    if (isCallout) this.lines.push({ text: "", headline, indent: margin, finished: true });
    if (width > 0 || isCallout) this.#verbatim = undefined;
  }

  #addVerbatim(verbatim: Verbatim, headline: Headline, level: number): void {
    verbatim.level = Math.min(verbatim.level, level);
    const nesting = verbatim.end.test(headline.text) ? "" : "  ".repeat(level - verbatim.level);
    this.lines.push({ text: unescapeInstruction(headline.text), headline, indent: verbatim.margin + nesting });
    this.#follow(headline.text, verbatim.margin, level + 1);
  }

  /** Keeps track of the fences that a headline's lines open and close. */
  #follow(text: string, margin: string, level: number): void {
    if (!this.#verbatim && !MAY_OPEN_VERBATIM.test(text) && !text.includes("\n")) return;
    for (const line of text.split("\n")) {
      if (this.#verbatim) {
        if (this.#verbatim.end.test(line)) this.#verbatim = undefined;
      } else {
        const end = verbatimEnd(line);
        this.#verbatim = end && { end, margin, level };
      }
    }
  }

  /**
   * Adds a blank line before the headline, unless it continues a list, a table, a quotation or an underlined heading.
   */
  #separate(headline: Headline, margin: string, isItem: boolean): void {
    const before = this.lines.at(-1)?.text;
    const bothMatch = (pattern: RegExp) => pattern.test(before ?? "") && pattern.test(headline.text);
    const isTableRow = bothMatch(/^\s*\|/) || (bothMatch(/\|/) && this.#isInTable(headline.text));
    const isUnderline = /^=+\s*$/.test(headline.text);
    const goesOn = before === undefined || (isItem && this.#inList) || isTableRow || isUnderline;
    if (!goesOn) this.lines.push({ text: bothMatch(/^>/) ? ">" : "", headline, indent: margin, finished: true });
    this.#inList = isItem || margin !== "";
  }

  #isInTable(text: string): boolean {
    const isDivider = (line: string) => /^[\s|:]*-[\s|:-]*$/.test(line);
    const table = this.#table;
    for (const line of this.lines.slice(table.count)) {
      table.isOpen = line.text.includes("|") && (table.isOpen || isDivider(line.text));
    }
    table.count = this.lines.length;
    return table.isOpen || isDivider(text);
  }
}

export function markdownLines(page: PageContext, content: Content): Line[] {
  const source = new MarkdownSource(page);
  source.add(content, "", 0);
  return source.lines;
}
