/**
 * Reads Markdown into the form that a Markdown page has in an outline: a headline for each line, nested under headings
 * and list items.
 */

import { isInstruction } from "../../language/directive";
import { LIMITS } from "../../limits";
import { indentOf, outdent } from "../../text/indentation";
import { draft, type HeadlineDraft } from "../reading/draft";
import { FormatError } from "../reading/format-error";
import { TOO_DEEP } from "../reading/input-text";
import { CODE_INDENT } from "./block-lines";
import { headingRank, listMarkerOf, verbatimEnd } from "./syntax";
import { joinFormulaLines } from "./tex";

/**
 * The headlines that, rendered as a Markdown page, give back this Markdown. A formula of several lines is one
 * headline, so that none of its lines is taken for an item or a heading.
 */
export function pageLines(lines: readonly string[]): HeadlineDraft[] {
  const page = new PageLinesBuilder();
  let count = 0;
  for (const line of joinFormulaLines(lines, { hasBlocks: true })) {
    page.add(line);
    count += line.includes("\n") ? line.split("\n").length : 1;
    if (page.depth >= LIMITS.nestingLevels) throw new FormatError(TOO_DEEP, count);
  }
  return page.summits;
}

class PageLinesBuilder {
  readonly summits: HeadlineDraft[] = [];
  private readonly sections: { rank: number; headline: HeadlineDraft }[] = [];
  private readonly items: { markerColumn: number; column: number; headline: HeadlineDraft }[] = [];
  /** Blank lines wait until the next line shows whether they are inside a list item. */
  private blanks: string[] = [];
  private verbatimEnd: RegExp | undefined;
  private isInIndentedCode = false;

  get depth(): number {
    return this.sections.length + this.items.length;
  }

  private get siblings(): HeadlineDraft[] {
    return (this.items.at(-1) ?? this.sections.at(-1))?.headline.subs ?? this.summits;
  }

  private get column(): number {
    return this.items.at(-1)?.column ?? 0;
  }

  add(line: string): void {
    if (!line.trim()) {
      this.blanks.push(this.verbatimEnd ? outdent(line, this.column) : "");
      return;
    }
    const indent = indentOf(line);
    if (this.verbatimEnd && indent >= this.column) {
      const text = outdent(line, this.column);
      if (this.verbatimEnd.test(text)) this.verbatimEnd = undefined;
      this.addVerbatim(text);
    } else {
      this.addBlock(line, indent);
    }
  }

  private addBlock(line: string, indent: number): void {
    const content = outdent(line, indent);
    const item = listMarkerOf(content);
    // People nest under "1." with two spaces, which is one fewer than CommonMark asks for.
    const isInside = ({ column, markerColumn }: PageLinesBuilder["items"][number]) =>
      indent >= column || (item !== undefined && indent >= markerColumn + 2 && column - markerColumn <= 3);
    for (let last = this.items.at(-1); last && !isInside(last); last = this.items.at(-1)) this.items.pop();

    const startsBlock = this.blanks.length > 0 || this.items.length === 0 || this.isInIndentedCode;
    this.isInIndentedCode = startsBlock && indent >= this.column + CODE_INDENT;
    const text = outdent(line, this.column);
    this.verbatimEnd = verbatimEnd(text);
    if (this.isInIndentedCode) this.addCode(line);
    else if (item) this.addItem(content, indent, item);
    else if (this.items.length === 0 && headingRank(content)) this.addHeading(content);
    else if (!this.underlineHeading(content)) this.addLine(isInstruction(text) ? `\\${text}` : text);
  }

  /** An item's marker may become narrower, and a tab after its margin would then be too short to make code. */
  private addCode(line: string): void {
    this.addLine(this.column > 0 ? " ".repeat(CODE_INDENT) + outdent(line, this.column + CODE_INDENT) : line);
  }

  private settleBlanks(): void {
    if (this.summits.length > 0) for (const blank of this.blanks) this.siblings.push(draft(blank));
    this.blanks = [];
  }

  private addLine(text: string): HeadlineDraft {
    this.settleBlanks();
    const headline = draft(text.includes("\n") ? this.withoutColumn(text) : text);
    this.siblings.push(headline);
    return headline;
  }

  /** The further lines of a formula lose the indentation of their list, as its first has. */
  private withoutColumn(text: string, column = this.column): string {
    return text.replace(/(?<=\n).+/g, (line) => outdent(line, column));
  }

  /** Code such as `#include "a.h"` would be a directive as a headline of its own, so it joins the line above. */
  private addVerbatim(text: string): void {
    this.settleBlanks();
    const above = this.siblings.at(-1) ?? this.items.at(-1)?.headline;
    if (above && isInstruction(text)) above.text += `\n${text}`;
    else this.addLine(text);
  }

  private addItem(content: string, indent: number, { marker, width }: { marker: string; width: number }): void {
    const startsWithCode = width - marker.length > CODE_INDENT;
    const gap = startsWithCode || width === content.length ? marker.length + 1 : width;
    const text = content.slice(gap);
    const headline = this.addLine(text ? `${marker} ${text}` : marker);
    headline.text = this.withoutColumn(headline.text, indent + gap - this.column);
    this.items.push({ markerColumn: indent, column: indent + gap, headline });
    this.verbatimEnd = verbatimEnd(text);
  }

  private addHeading(text: string): void {
    this.settleBlanks();
    const rank = headingRank(text);
    while ((this.sections.at(-1)?.rank ?? 0) >= rank) this.sections.pop();
    this.sections.push({ rank, headline: this.addLine(text) });
  }

  /** If the line underlines a heading, rewrites that heading in the `#` form, so that its section can be its subs. */
  private underlineHeading(line: string): boolean {
    if (this.items.length > 0 || this.blanks.length > 0 || !/^(?:=+|-+)\s*$/.test(line)) return false;
    const title = this.siblings.at(-1)?.text ?? "";
    const isPlainLine =
      /^[\p{L}\p{N}*_["“]/u.test(title) && !listMarkerOf(title) && !/\||\]:|#$|^[*_ ]+$|\n/.test(title);
    if (!isPlainLine || this.siblings.at(-2)?.text) return false;
    this.siblings.pop();
    this.addHeading(`${line.startsWith("=") ? "#" : "##"} ${title}`);
    return true;
  }
}
