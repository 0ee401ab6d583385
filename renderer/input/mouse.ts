/**
 * What the mouse does in the outline: placing the caret, selecting, folding, following links, and dragging headlines by
 * their wedge.
 */

import { flushSync } from "react-dom";
import { toggleFoldAt } from "../../shared/editor/commands/folding";
import { hoistTo } from "../../shared/editor/commands/hoisting";
import { type Drop, dropUnder, moveTo } from "../../shared/editor/commands/moving";
import { select, selectThrough } from "../../shared/editor/commands/selecting";
import { pathOf, type Row, rowBeside } from "../../shared/editor/rows";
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
import { editedField, offsetIn } from "../editor/caret";
import type { Editor } from "../editor/editor";
import { openTarget } from "../editor/follow";
import type { Viewport } from "../editor/viewport";
import { isMac } from "../ipc/bridge";

interface Point {
  readonly x: number;
  readonly y: number;
}

/** A press becomes a drag once the pointer has gone this far. */
const SLOP = 4;
/** Within this distance of the top or bottom edge, and beyond it, the outline scrolls. */
const SCROLL_ZONE = 36;
const SCROLL_SPEED = 0.02;
const MAX_FRAME_MILLISECONDS = 50;

interface Gesture {
  /** Called as the pointer moves, and as the outline scrolls under it. */
  move(point: Point): void;
  end?(how: "click" | "drop" | "cancel"): void;
}

/** Follows the pointer from a press until the button is released, or Escape is pressed. */
function trackGesture(viewport: Viewport, press: MouseEvent, gesture: Gesture): void {
  let point: Point | undefined;
  let lastTime = performance.now();
  let frame = requestAnimationFrame(autoScroll);
  const controller = new AbortController();
  const options = { signal: controller.signal, capture: true };

  function autoScroll(time: number): void {
    const box = viewport.scroller?.getBoundingClientRect();
    if (point && box) {
      const depth = Math.max(point.y - box.bottom + SCROLL_ZONE, 0) + Math.min(point.y - box.top - SCROLL_ZONE, 0);
      if (depth !== 0) viewport.scrollBy(depth * SCROLL_SPEED * Math.min(time - lastTime, MAX_FRAME_MILLISECONDS));
      if (depth !== 0) queueMicrotask(() => point && gesture.move(point));
    }
    lastTime = time;
    frame = requestAnimationFrame(autoScroll);
  }

  function end(how: "click" | "drop" | "cancel"): void {
    cancelAnimationFrame(frame);
    controller.abort();
    document.body.classList.remove("is-tracking");
    gesture.end?.(how);
  }

  function onMove({ clientX: x, clientY: y }: MouseEvent): void {
    if (!point && Math.hypot(x - press.clientX, y - press.clientY) < SLOP) return;
    point = { x, y };
    gesture.move(point);
  }

  function onKey(event: KeyboardEvent): void {
    if (event.key !== "Escape") return;
    event.stopPropagation();
    end("cancel");
  }

  document.body.classList.add("is-tracking");
  window.addEventListener("mousemove", onMove, options);
  window.addEventListener("mouseup", () => end(point ? "drop" : "click"), options);
  window.addEventListener("keydown", onKey, options);
  window.addEventListener("blur", () => end("cancel"), { signal: controller.signal });
}

/**
 * Drags the row, or the selection that it is in, and shows where it would drop. A press without a drag calls `onClick`.
 */
function trackWedgeDrag(editor: Editor, row: Row, wedge: Element, press: MouseEvent, onClick: () => void): void {
  const { viewport } = editor;
  const path = pathOf(row);
  const { left, width: indentWidth } = wedge.getBoundingClientRect();
  const line = Object.assign(document.createElement("div"), { className: "drop-line", hidden: true });
  let drop: Drop | undefined;

  function start(): void {
    if (!isSelected(editor.state.selection, path)) editor.runInPlace(select(headlinesBetween(path, path)));
    viewport.tree?.after(line);
    viewport.scroller?.classList.add("is-dragging");
  }

  function move({ x, y }: Point): void {
    if (!line.isConnected) start();
    const { state } = editor;
    const over = viewport.rowAtY(y);
    const box = over && viewport.elementOf(over)?.getBoundingClientRect();
    const sheet = line.parentElement?.getBoundingClientRect();
    if (!over || !box || !sheet) return;
    const isBefore = y < (box.top + box.bottom) / 2 && over.depth > state.hoist.length;
    const wantedDepth = row.depth + Math.round((x - press.clientX) / indentWidth);
    const place = dropUnder(state, isBefore ? rowBeside(state, over, -1) : over, wantedDepth);
    drop = moveTo(place.gap)(state) ? place : undefined;
    line.hidden = !drop;
    line.style.top = `${(isBefore ? box.top : box.bottom) - sheet.top}px`;
    line.style.left = `${left + (place.depth - row.depth) * indentWidth - sheet.left}px`;
  }

  trackGesture(viewport, press, {
    move,
    end(how) {
      line.remove();
      viewport.scroller?.classList.remove("is-dragging");
      if (how === "click") onClick();
      if (how === "drop" && drop) editor.run(moveTo(drop.gap));
    },
  });
}

const hasMod = (event: MouseEvent) => (isMac ? event.metaKey : event.ctrlKey);

/** The offset in the source of the character nearest to the point, whether the field shows formatting or source. */
function offsetNear(field: HTMLElement, { x, y }: Point): number {
  const box = field.getBoundingClientRect();
  const within = (value: number, low: number, high: number) => Math.min(Math.max(value, low + 1), high - 1);
  const position = document.caretPositionFromPoint(within(x, box.left, box.right), within(y, box.top, box.bottom));
  if (!position || !field.contains(position.offsetNode)) return END;
  const shown = offsetIn(field, position.offsetNode, position.offset);
  if (field.isContentEditable) return shown;
  const from = position.offsetNode.parentElement?.dataset.from;
  return from === undefined || shown === field.textContent?.length ? END : Number(from) + position.offset;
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
    trackWedgeDrag(editor, row, target, event, () => clickWedge(editor, row, event));
  } else if (target.matches(".row-hoist")) {
    event.preventDefault();
    hoistRow(editor, row);
    editor.focus();
  } else if (includeUrl) {
    event.preventDefault();
    editor.options.openInclude(includeUrl);
  } else if (linkTarget) {
    event.preventDefault();
    openTarget(editor, row, linkTarget);
  } else {
    pressText(editor, row, target, event);
  }
}
