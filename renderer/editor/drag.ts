/** Dragging headlines by the wedge. */
import { type Drop, dropUnder } from "../../shared/editor/commands/dropping";
import { moveTo } from "../../shared/editor/commands/moving";
import { select } from "../../shared/editor/commands/selecting";
import { pathOf, type Row, rowBeside } from "../../shared/editor/rows";
import { headlinesBetween, isSelected } from "../../shared/editor/selection";
import type { Editor } from "./editor";
import { type Point, trackGesture } from "./gesture";

export function pressWedge(editor: Editor, row: Row, wedge: Element, press: MouseEvent, onClick: () => void): void {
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
