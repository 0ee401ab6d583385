/** Translates between offsets in a field's text and positions in the DOM, to read, set and measure the caret. */

import type { Selection, TextSelection } from "../../shared/editor/selection";

type SelectedOffsets = Pick<TextSelection, "anchor" | "head">;

export const editedField = (tree: HTMLElement) => tree.querySelector<HTMLElement>("[contenteditable]");
const cursorRow = (tree: HTMLElement) => tree.querySelector<HTMLElement>(":scope > .is-cursor");

function textNodes(element: Element): Text[] {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  const nodes: Text[] = [];
  for (let node = walker.nextNode(); node instanceof Text; node = walker.nextNode()) nodes.push(node);
  return nodes;
}

function positionAt(field: Element, offset: number): [Node, number] {
  let left = offset;
  for (const node of textNodes(field)) {
    if (left <= node.length) return [node, left];
    left -= node.length;
  }
  return [field, 0];
}

export function rangeIn(field: Element, from: number, to: number): Range {
  const range = new Range();
  range.setStart(...positionAt(field, from));
  range.setEnd(...positionAt(field, to));
  return range;
}

export function offsetIn(field: Element, node: Node, offset: number): number {
  const range = new Range();
  range.setStart(field, 0);
  range.setEnd(node, offset);
  return range.toString().length;
}

/** What the browser has selected, if that is inside the field. */
export function selectionIn(field: Element): SelectedOffsets | undefined {
  const { anchorNode, anchorOffset = 0, focusNode, focusOffset = 0 } = getSelection() ?? {};
  if (!anchorNode || !focusNode || !field.contains(anchorNode) || !field.contains(focusNode)) return undefined;
  return { anchor: offsetIn(field, anchorNode, anchorOffset), head: offsetIn(field, focusNode, focusOffset) };
}

/**
 * Sets the browser's selection, unless it is already the same: setting it again would end an input method's
 * composition, or move the caret off the end of a wrapped line.
 */
export function selectIn(field: Element, { anchor, head }: SelectedOffsets): void {
  const current = selectionIn(field);
  if (current?.anchor === anchor && current.head === head) return;
  getSelection()?.setBaseAndExtent(...positionAt(field, anchor), ...positionAt(field, head));
}

/** Gives the focus to the cursor's row, and makes the browser's selection the editor's. */
export function focusCursor(tree: HTMLElement, selection: Selection): void {
  const field = editedField(tree);
  const target = field ?? cursorRow(tree);
  if (target !== document.activeElement) target?.focus({ preventScroll: true });
  if (!field || selection.kind === "headlines") {
    getSelection()?.removeAllRanges();
    return;
  }
  selectIn(field, selection);
}

/** Where a caret at the offset is drawn. Where a line wraps, that is the start of the lower one. */
export function caretBox(field: Element, offset: number): DOMRect {
  const boxes = rangeIn(field, offset, offset).getClientRects();
  const text = field.textContent ?? "";
  const isOnEmptyLine = (offset === 0 || text[offset - 1] === "\n") && (text[offset] ?? "\n") === "\n";
  if (!isOnEmptyLine && boxes.length > 0) return boxes[boxes.length - 1] ?? new DOMRect();
  const standIn = offset < text.length ? rangeIn(field, offset, offset + 1) : field.querySelector("br");
  return [...(standIn?.getClientRects() ?? [])].at(-1) ?? field.getBoundingClientRect();
}

/** The box of the caret or, while there is none, of the cursor's row. */
export function cursorBox(tree: HTMLElement, selection: Selection): DOMRect | undefined {
  const field = editedField(tree);
  if (field && selection.kind !== "headlines") return caretBox(field, selection.head);
  return cursorRow(tree)?.getBoundingClientRect();
}
