/** The wrapped lines of a field, for Up and Down. */
import type { RowDirection } from "../../shared/editor/rows";
import { caretBox, selectionIn } from "./caret";

const graphemes = new Intl.Segmenter();

const textOf = (field: Element) => field.textContent ?? "";

/** The number of the line on which the offset is, from 0. */
export function lineAt(field: Element, offset: number): number {
  const { top, bottom } = caretBox(field, offset);
  const lineHeight = Number.parseFloat(getComputedStyle(field).lineHeight);
  return Math.floor(((top + bottom) / 2 - field.getBoundingClientRect().top) / lineHeight);
}

export const lastLine = (field: Element): number => lineAt(field, textOf(field).length);

export const isEdgeLine = (field: Element, line: number, direction: RowDirection): boolean =>
  direction === 1 ? line >= lastLine(field) : line <= 0;

/** The offset on the line that is nearest to a horizontal position in the window. */
export function offsetOnLine(field: Element, line: number, x: number): number {
  const text = textOf(field);
  let [start, high] = [0, text.length];
  while (start < high) {
    const middle = (start + high) >> 1;
    if (lineAt(field, middle) < line) start = middle + 1;
    else high = middle;
  }
  const segments = graphemes.segment(text);
  let best = { offset: start, distance: Number.POSITIVE_INFINITY };
  for (let offset = start; lineAt(field, offset) <= line; ) {
    const distance = Math.abs(caretBox(field, offset).left - x);
    if (distance < best.distance) best = { offset, distance };
    const next = segments.containing(offset);
    if (!next) break;
    offset = next.index + next.segment.length;
  }
  return best.offset;
}

/**
 * The offset to measure the caret by. Where a line wraps, End and a click leave the caret on the upper line, which the
 * browser gives away only by how it moves from there.
 */
export function measuredOffset(field: Element, head: number): number {
  const selection = getSelection();
  const isAtWrap = head > 0 && textOf(field)[head - 1] !== "\n" && lineAt(field, head - 1) < lineAt(field, head);
  if (!isAtWrap || !selection?.isCollapsed) return head;
  selection.modify("extend", "backward", "lineboundary");
  const isOnUpperLine = selectionIn(field)?.head !== head;
  selection.collapseToEnd();
  return isOnUpperLine ? head - 1 : head;
}
