/** Moves the caret across rows. */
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
import { caretBox, cursorBox, editedField } from "./caret";
import type { Editor } from "./editor";
import { isEdgeLine, lastLine, lineAt, measuredOffset, offsetOnLine } from "./lines";

const PAGE_SHARE = 0.85;

/** The column that a run of Ups and Downs aims for. It holds while the caret is where the last one left it. */
const goals = new WeakMap<Editor, { x: number; selection: Selection }>();

const fieldIn = ({ viewport: { tree } }: Editor) => tree && editedField(tree);

/** The near end of the text or note that comes next on screen. */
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

/** A row shows its source only once it has the caret, so it is entered first and measured after. */
function land(editor: Editor, target: TextSelection, lineIn: (field: Element) => number, x: number): void {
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
  if (!isEdgeLine(field, line, direction)) land(editor, selection, () => line + direction, x);
  else if (next) land(editor, next, direction === 1 ? () => 0 : lastLine, x);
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
  // After the rows for the new place are drawn.
  queueMicrotask(() => {
    const row = viewport.rowAtY(y);
    if (!row) return;
    const path = pathOf(row);
    if (editor.state.selection.kind === "headlines") editor.run(select(headlinesBetween(path, path)));
    else land(editor, caretAt(path, 0), () => 0, box.left);
  });
  return true;
}
