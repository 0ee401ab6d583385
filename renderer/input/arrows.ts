/** Moves the caret with the arrow and page keys, across wrapped lines and from row to row. */

import { flushSync } from "react-dom";
import { extendSelection, select, stepSelection } from "../../shared/editor/commands/selecting";
import { pathOf, type RowDirection, rowAt, rowBeside } from "../../shared/editor/rows";
import {
  caretAt,
  END,
  fieldOf,
  headlinesBetween,
  type Selection,
  sameSelection,
  type TextSelection,
} from "../../shared/editor/selection";
import { type EditorState, headlineIn } from "../../shared/editor/state";
import { caretBox, cursorBox, editedField, selectionIn } from "../editor/caret";
import type { Editor } from "../editor/editor";

const graphemes = new Intl.Segmenter();

const textOf = (field: Element) => field.textContent ?? "";

/** The number of the line on which the offset is, from 0. */
function lineAt(field: Element, offset: number): number {
  const { top, bottom } = caretBox(field, offset);
  const lineHeight = Number.parseFloat(getComputedStyle(field).lineHeight);
  return Math.floor(((top + bottom) / 2 - field.getBoundingClientRect().top) / lineHeight);
}

const lastLine = (field: Element): number => lineAt(field, textOf(field).length);

const isEdgeLine = (field: Element, line: number, direction: RowDirection): boolean =>
  direction === 1 ? line >= lastLine(field) : line <= 0;

/** The offset on the line that is nearest to a horizontal position in the window. */
function offsetOnLine(field: Element, line: number, x: number): number {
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
 * The offset to measure the caret by. Where a line wraps, one offset is both the end of the upper line and the start of
 * the lower. The browser does not say which has the caret, so this extends the selection to the line's start to see.
 */
function measuredOffset(field: Element, head: number): number {
  const selection = getSelection();
  const isAtWrap = head > 0 && textOf(field)[head - 1] !== "\n" && lineAt(field, head - 1) < lineAt(field, head);
  if (!isAtWrap || !selection?.isCollapsed) return head;
  selection.modify("extend", "backward", "lineboundary");
  const isOnUpperLine = selectionIn(field)?.head !== head;
  selection.collapseToEnd();
  return isOnUpperLine ? head - 1 : head;
}

const PAGE_SHARE = 0.85;

/** The column that a run of Ups and Downs aims for. It holds while the caret is where the last one left it. */
const goals = new WeakMap<Editor, { x: number; selection: Selection }>();

const fieldIn = ({ viewport: { tree } }: Editor) => tree && editedField(tree);

/** A caret at the near end of the text or note that comes next on screen. */
function fieldBeside(state: EditorState, { kind, path }: TextSelection, direction: RowDirection) {
  const row = rowAt(state, path);
  if (kind === "note" && direction === -1) return caretAt(path, END);
  if (kind === "text" && direction === 1 && fieldOf(row.headline, "note")) return caretAt(path, 0, "note");
  const next = rowBeside(state, row, direction);
  if (!next || direction === 1) return next && caretAt(pathOf(next), 0);
  return caretAt(pathOf(next), END, fieldOf(next.headline, "note") ? "note" : "text");
}

function goalOf(editor: Editor, field: Element, offset: number): number {
  const goal = goals.get(editor);
  return goal && sameSelection(goal.selection, editor.state.selection) ? goal.x : caretBox(field, offset).left;
}

/**
 * Moves the caret to a line of the target field, near `x`. A row shows its source only once it has the caret, so it is
 * entered first and measured after.
 */
function enterField(editor: Editor, target: TextSelection, lineIn: (field: Element) => number, x: number): void {
  flushSync(() => editor.runInPlace(select(target)));
  const field = fieldIn(editor);
  if (field) editor.run(select(caretAt(target.path, offsetOnLine(field, lineIn(field), x), target.kind)));
  goals.set(editor, { x, selection: editor.state.selection });
}

export function moveByLine(editor: Editor, direction: RowDirection): boolean {
  const { selection } = editor.state;
  const field = fieldIn(editor);
  if (selection.kind === "headlines" || !field) return editor.run(stepSelection(direction));
  const offset = measuredOffset(field, selection.head);
  const x = goalOf(editor, field, offset);
  const line = lineAt(field, offset);
  const next = fieldBeside(editor.state, selection, direction);
  if (!isEdgeLine(field, line, direction)) enterField(editor, selection, () => line + direction, x);
  else if (next) enterField(editor, next, direction === 1 ? () => 0 : lastLine, x);
  else editor.run(select(caretAt(selection.path, direction === 1 ? END : 0, selection.kind)));
  return true;
}

/** Within a text the browser extends the selection. From its first or last line, headlines are selected. */
export function extendByLine(editor: Editor, direction: RowDirection): boolean {
  const { selection } = editor.state;
  const field = fieldIn(editor);
  if (field && selection.kind !== "headlines" && !isEdgeLine(field, lineAt(field, selection.head), direction)) {
    return false;
  }
  editor.run(extendSelection(direction));
  return true;
}

/** Left or Right at an end of the text. Anywhere else the browser moves the caret. */
export function leaveField(editor: Editor, side: "left" | "right"): boolean {
  const { state } = editor;
  const { selection } = state;
  const field = fieldIn(editor);
  if (!field || selection.kind === "headlines" || selection.anchor !== selection.head) return false;
  const direction = (side === "right") === (getComputedStyle(field).direction === "ltr") ? 1 : -1;
  const end = direction === 1 ? fieldOf(headlineIn(state, selection.path), selection.kind).length : 0;
  const next = selection.head === end && fieldBeside(state, selection, direction);
  return next ? editor.run(select(next)) : false;
}

/** Scrolls by a screen, and the cursor keeps its place on it. At an end of the outline the cursor goes there. */
export function moveByPage(editor: Editor, direction: RowDirection): boolean {
  const { viewport } = editor;
  const { scroller, tree } = viewport;
  const box = tree && cursorBox(tree, editor.state.selection);
  if (!scroller || !box) return false;
  const { top, bottom, height } = scroller.getBoundingClientRect();
  const distance = direction * height * PAGE_SHARE;
  const before = scroller.scrollTop;
  viewport.scrollBy(distance);
  const y = Math.min(Math.max((box.top + box.bottom) / 2, top), bottom) + distance - (scroller.scrollTop - before);
  // The cursor moves once the rows for the new scroll position have been drawn.
  queueMicrotask(() => {
    const row = viewport.rowAtY(y);
    if (!row) return;
    const path = pathOf(row);
    if (editor.state.selection.kind === "headlines") editor.run(select(headlinesBetween(path, path)));
    else enterField(editor, caretAt(path, 0), () => 0, box.left);
  });
  return true;
}
