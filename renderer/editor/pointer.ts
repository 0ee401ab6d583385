import { flushSync } from "react-dom";
import { toggleFoldAt } from "../../shared/editor/commands/folding";
import { hoistTo } from "../../shared/editor/commands/hoisting";
import { select, selectThrough } from "../../shared/editor/commands/selecting";
import { pathOf, type Row } from "../../shared/editor/rows";
import {
  caretAt,
  END,
  type Field,
  headlinesBetween,
  isSelected,
  samePath,
  type TextSelection,
} from "../../shared/editor/selection";
import { includedUrl } from "../../shared/language/types";
import { wordAt } from "../../shared/text/words";
import { isMac } from "../bridge";
import { editedField, offsetIn } from "./caret";
import { pressWedge } from "./drag";
import type { Editor } from "./editor";
import { openTarget } from "./follow";
import { type Point, trackGesture } from "./gesture";

const hasMod = (event: MouseEvent) => (isMac ? event.metaKey : event.ctrlKey);

/** The offset in the source of the character nearest to the point, whether the field shows formatting or source. */
function offsetNear(field: HTMLElement, { x, y }: Point): number {
  const box = field.getBoundingClientRect();
  const within = (value: number, low: number, high: number) => Math.min(Math.max(value, low + 1), high - 1);
  const range = document.caretRangeFromPoint(within(x, box.left, box.right), within(y, box.top, box.bottom));
  if (!range || !field.contains(range.startContainer)) return END;
  const shown = offsetIn(field, range.startContainer, range.startOffset);
  if (field.isContentEditable) return shown;
  const from = range.startContainer.parentElement?.dataset.from;
  return from === undefined || shown === field.textContent?.length ? END : Number(from) + range.startOffset;
}

export function caretNear(editor: Editor, row: Row, point: Point): TextSelection {
  const fields = [...(editor.viewport.elementOf(row)?.querySelectorAll<HTMLElement>("[data-field]") ?? [])];
  const field = fields.findLast((each) => each.getBoundingClientRect().top <= point.y) ?? fields[0];
  const kind: Field = field?.dataset.field === "note" ? "note" : "text";
  const isUnderRows = point.y > (editor.viewport.tree?.getBoundingClientRect().bottom ?? 0);
  return caretAt(pathOf(row), field && !isUnderRows ? offsetNear(field, point) : END, kind);
}

/** Selects text while the pointer stays in the row where it was pressed, and headlines once it leaves. */
function trackSelection(editor: Editor, press: MouseEvent, start: TextSelection, isNative: boolean): void {
  let browserSelects = isNative;
  trackGesture(editor.viewport, press, {
    move(point) {
      const row = editor.viewport.rowAtY(point.y);
      if (!row) return;
      if (!samePath(pathOf(row), start.path)) {
        browserSelects = false;
        editor.runInPlace(select(headlinesBetween(start.path, pathOf(row))));
      } else if (!browserSelects) {
        const { head, kind } = caretNear(editor, row, point);
        if (kind === start.kind) editor.runInPlace(select({ ...start, head }));
      }
    },
  });
}

const hoistRow = (editor: Editor, row: Row) => editor.run(editor.backForward.leaving(hoistTo(pathOf(row))));

function clickWedge(editor: Editor, row: Row, event: MouseEvent): void {
  const url = includedUrl(row.headline);
  if (hasMod(event)) hoistRow(editor, row);
  else if (editor.runInPlace(toggleFoldAt(pathOf(row), event.altKey))) return;
  else if (url) editor.options.openInclude(url);
  else editor.runInPlace(select(headlinesBetween(pathOf(row), pathOf(row))));
}

/** Whether the last single click turned a row into its source, which shifts the text under a double click. */
let wasEntered = false;

function pressText(editor: Editor, row: Row, target: HTMLElement, event: MouseEvent): void {
  const { selection } = editor.state;
  const caret = caretNear(editor, row, { x: event.clientX, y: event.clientY });
  const isInCursorRow = selection.kind !== "headlines" && samePath(selection.path, caret.path);
  const field = editor.viewport.tree && editedField(editor.viewport.tree);
  if (event.detail === 1) wasEntered = !target.isContentEditable;
  const selectsWord = event.detail === 2 && wasEntered && isInCursorRow;
  // A field that gains the focus gets its old selection back, and the browser would then ignore the press.
  if (target.isContentEditable && editor.hasFocus() && !selectsWord) {
    trackSelection(editor, event, caret, true);
    return;
  }
  event.preventDefault();
  if (selectsWord) {
    const { from, to } = wordAt(field?.textContent ?? "", selection.head);
    editor.runInPlace(select({ ...selection, anchor: from, head: to }));
  } else if (event.shiftKey && !isInCursorRow) {
    editor.runInPlace(selectThrough(caret.path));
  } else {
    editor.runInPlace(select(caret));
    trackSelection(editor, event, caret, false);
  }
  editor.focus();
}

export function onMouseDown(editor: Editor, event: MouseEvent): void {
  const { target } = event;
  const row = editor.viewport.rowAtY(event.clientY);
  const isOnScrollBar = target === editor.viewport.scroller;
  if (!row || !(target instanceof HTMLElement) || isOnScrollBar) return;
  const includeUrl = target.matches(".row-badge") && includedUrl(row.headline);
  const linkTarget = hasMod(event) && target.dataset.target;
  const wantsMenu = event.button === 2 || (isMac && event.ctrlKey);
  if (wantsMenu) {
    if (target.isContentEditable) return;
    event.preventDefault();
    const caret = caretNear(editor, row, { x: event.clientX, y: event.clientY });
    if (!isSelected(editor.state.selection, caret.path)) flushSync(() => editor.runInPlace(select(caret)));
    editor.focus();
  } else if (event.button !== 0) {
    return;
  } else if (target.matches(".row-wedge")) {
    event.preventDefault();
    editor.focus();
    pressWedge(editor, row, target, event, () => clickWedge(editor, row, event));
  } else if (target.matches(".row-hoist")) {
    event.preventDefault();
    hoistRow(editor, row);
    editor.focus();
  } else if (includeUrl) {
    event.preventDefault();
    editor.options.openInclude(includeUrl);
  } else if (linkTarget) {
    event.preventDefault();
    openTarget(editor, linkTarget);
  } else {
    pressText(editor, row, target, event);
  }
}
