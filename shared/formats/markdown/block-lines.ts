/**
 * Finds the lines of Markdown that are indented code or a table's rows, which only the lines around them can tell. The
 * search for TeX needs both, and runs where the Markdown parser is not loaded.
 */
import { headingRank, listMarkerOf, verbatimEnd } from "./syntax";

export interface BlockLine {
  readonly kind: "code" | "row";
  /** The offsets of the whole line, without its line break. */
  readonly start: number;
  readonly end: number;
}

/** A quotation, or the indentation of what is inside a list item, a definition or a footnote. */
type Container = ">" | number;

/** Indented this far inside its container, a line that goes on no paragraph is code. */
export const CODE_INDENT = 4;
/** The parser reads nothing that is nested deeper. */
const MAX_DEPTH = 100;
const QUOTE_MARK = /^ {0,3}> ?/;
const FOOTNOTE_LABEL = /^ {0,3}\[\^[^\]\s]+\]: */;
const RULE = /^(?:=+|-+|(?:[-*_] *){3,})$/;

const isDivider = (line: string) => line.includes("|") && line.includes("-") && /^[ |:-]+$/.test(line);

function withoutTabs(line: string): string {
  let added = 0;
  return line.replaceAll("\t", (_tab, at: number) => {
    const width = CODE_INDENT - ((at + added) % CODE_INDENT);
    added += width - 1;
    return " ".repeat(width);
  });
}

/** How many of the containers the line stays in, and what is left of it inside them. */
function inside(containers: readonly Container[], line: string): { depth: number; rest: string } {
  let [depth, rest] = [0, line];
  for (const container of containers) {
    const width = container === ">" ? QUOTE_MARK.exec(rest)?.[0].length : container;
    if (width === undefined || (container !== ">" && rest.slice(0, width).trim())) break;
    rest = rest.slice(width);
    depth++;
  }
  return { depth, rest };
}

/** The container that the line opens, and the length of its mark. */
function opening(line: string): { container: Container; length: number } | undefined {
  const quote = QUOTE_MARK.exec(line)?.[0];
  if (quote) return { container: ">", length: quote.length };
  const label = FOOTNOTE_LABEL.exec(line)?.[0];
  if (label) return { container: CODE_INDENT, length: label.length };
  const indent = line.search(/\S/);
  if (indent < 0 || indent >= CODE_INDENT) return undefined;
  const item = listMarkerOf(line.slice(indent).replace(/^: /, "- "));
  if (!item) return undefined;
  const hasUsualGap = item.width - item.marker.length <= CODE_INDENT && indent + item.width < line.length;
  const length = indent + (hasUsualGap ? item.width : item.marker.length + 1);
  return { container: length, length };
}

/** In order. */
export function blockLinesIn(text: string): BlockLine[] {
  const found: BlockLine[] = [];
  if (!/ {4}|[\t|]/.test(text)) return found;
  const containers: Container[] = [];
  let open: "paragraph" | "table" | RegExp | undefined;
  let line = { start: 0, end: -1 };
  for (const written of text.split("\n")) {
    const above = line;
    line = { start: above.end + 1, end: above.end + 1 + written.length };
    let { depth, rest } = inside(containers, withoutTabs(written));
    if (depth < containers.length && open !== "paragraph") open = undefined;
    if (open instanceof RegExp) {
      if (open.test(rest)) open = undefined;
      continue;
    }
    if (open === "paragraph" && isDivider(rest)) {
      found.push({ kind: "row", ...above });
      open = "table";
      continue;
    }
    for (let next = opening(rest); next && depth < MAX_DEPTH; next = opening(rest)) {
      containers.length = depth;
      depth = containers.push(next.container);
      rest = rest.slice(next.length);
      open = undefined;
    }
    const content = rest.trim();
    if (content && rest.search(/\S/) >= CODE_INDENT) {
      if (open === "paragraph") continue;
      found.push({ kind: "code", ...line });
      open = undefined;
    } else if (!content || headingRank(content) || RULE.test(content) || /^<!--.*-->$/.test(content)) {
      open = undefined;
    } else {
      const end = verbatimEnd(rest);
      // A paragraph's further lines need not repeat the marks of its containers.
      if (open === "paragraph" && !end) continue;
      open = end ?? open ?? "paragraph";
      if (open === "table") found.push({ kind: "row", ...line });
    }
    containers.length = depth;
  }
  return found;
}
