/**
 * Decides which rows are drawn and where. They are those around one anchor row, laid out by the browser, and the space
 * above and below them is only an estimate. So no change to the outline has to measure or list the rows off screen.
 */

import {
  countRows,
  firstRow,
  pathOf,
  type Row,
  type RowDirection,
  rowAtIndex,
  rowBeside,
  rowNear,
  rowsBeside,
} from "../../shared/editor/rows";
import { type AppliedChange, type EditorState, headlineIn } from "../../shared/editor/state";
import { pathAfterEdits } from "../../shared/outline/mapping";
import type { Path } from "../../shared/outline/path";
import { cursorBox } from "./caret";

/** Rows drawn beyond each edge of the screen. */
const OVERSCAN = 12;
const MIN_ROW_EMS = 1.6;
const USUAL_ROW_EMS = 2.2;
/** Chromium lays out nothing taller than about 33 million pixels. */
const MAX_SPACE = 12_000_000;
/** The share of the screen left empty after the last row, unless the whole outline fits on it. */
const TAIL = 0.5;
/** Where on the screen a row lands after a jump to it. */
const LANDING = 0.3;
const CARET_MARGIN_EMS = 2;
/** Counting rows visits them all, so the scroll bar is corrected only after this long a pause in editing. */
const RECOUNT_MILLISECONDS = 800;

interface ViewportElements {
  readonly scroller: HTMLElement;
  readonly sheet: HTMLElement;
  readonly tree: HTMLElement;
}

export class Viewport {
  private elements: ViewportElements | undefined;
  private redraw = () => {};
  private state: EditorState | undefined;
  private rows: readonly Row[] = [];
  /** The row that holds still, and its distance from the top of the sheet. None while scrolled to the top. */
  private anchor: { path: Path; y: number } | undefined;
  private anchorIndex = 0;
  private scrollTop = 0;
  private sheetHeight = 0;
  private screenHeight = window.innerHeight;
  private em = 16;
  private seeksCursor = true;
  private hasJumped = true;
  private isMiscounted = false;
  private recountTimer: ReturnType<typeof setTimeout> | undefined;

  get tree(): HTMLElement | undefined {
    return this.elements?.tree;
  }

  get scroller(): HTMLElement | undefined {
    return this.elements?.scroller;
  }

  /**
   * Starts managing the elements, and returns the function that stops. The sheet is as tall as all rows would be, and
   * the tree within it holds the drawn ones.
   */
  attach(elements: ViewportElements, redraw: () => void): () => void {
    const { scroller, sheet, tree } = elements;
    this.elements = elements;
    this.redraw = redraw;
    sheet.style.height = `${this.sheetHeight}px`;
    scroller.scrollTop = this.scrollTop;
    this.measure();
    const onScroll = () => this.scrolled();
    const observer = new ResizeObserver(() => (this.measure() ? redraw() : this.place()));
    observer.observe(scroller);
    observer.observe(tree);
    scroller.addEventListener("scroll", onScroll);
    return () => {
      // The event for the last scroll may still be to come, as when a tab is shown for less than a frame.
      this.scrollTop = scroller.scrollTop;
      observer.disconnect();
      scroller.removeEventListener("scroll", onScroll);
      clearTimeout(this.recountTimer);
      this.elements = undefined;
    };
  }

  /** Called with each change before it is drawn, to keep the anchor on its headline. */
  noteChange(before: EditorState, { state, edits }: AppliedChange, seeksCursor: boolean): void {
    this.seeksCursor ||= seeksCursor;
    const isNewView =
      headlineIn(before, before.hoist).id !== headlineIn(state, state.hoist).id ||
      before.filter?.query !== state.filter?.query;
    if (isNewView) {
      this.jump(undefined, 0);
      this.seeksCursor = true;
    } else if (this.anchor) {
      this.anchor.path = pathAfterEdits(this.anchor.path, edits) ?? this.anchor.path;
    }
    this.isMiscounted ||= before.folded !== state.folded || edits.some(({ kind }) => kind !== "text");
    clearTimeout(this.recountTimer);
    if (this.isMiscounted) this.recountTimer = setTimeout(() => this.place(true), RECOUNT_MILLISECONDS);
  }

  /** The rows to draw. `settle` must follow once they are in the document. */
  rowsFor(state: EditorState): readonly Row[] {
    this.state = state;
    this.gather(state);
    const cursor = headlineIn(state, state.selection.path);
    if (this.seeksCursor && !this.rows.some(({ headline }) => headline === cursor)) {
      this.jump(state.selection.path, this.screenHeight * LANDING);
      this.gather(state);
    }
    return this.rows;
  }

  settle(): void {
    this.place(this.hasJumped);
    this.hasJumped = false;
    if (this.seeksCursor) this.scrollToCursor();
    this.seeksCursor = false;
  }

  elementOf({ headline }: Row): HTMLElement | undefined {
    return this.tree?.querySelector<HTMLElement>(`:scope > [data-id="${headline.id}"]`) ?? undefined;
  }

  /** The drawn row at a height in the window, or the nearest one. */
  rowAtY(clientY: number): Row | undefined {
    const isBelow = (row: Row) => (this.elementOf(row)?.getBoundingClientRect().bottom ?? 0) > clientY;
    return this.rows.find(isBelow) ?? this.rows.at(-1);
  }

  /** Scrolls, and has the rows for the new place drawn without waiting for the scroll event. */
  scrollBy(distance: number): void {
    this.scroller?.scrollBy(0, distance);
    this.scrolled();
  }

  private get rowsPerScreen(): number {
    return Math.ceil(this.screenHeight / (this.em * MIN_ROW_EMS));
  }

  /** Measures the screen, and returns whether the number of rows that fit on it has changed. */
  private measure(): boolean {
    const before = this.rowsPerScreen;
    if (this.elements) {
      this.screenHeight = this.elements.scroller.clientHeight;
      this.em = Number.parseFloat(getComputedStyle(this.elements.tree).fontSize);
    }
    return this.rowsPerScreen !== before;
  }

  private gather(state: EditorState): void {
    const anchor = this.anchor ? rowNear(state, this.anchor.path) : firstRow(state);
    const above = rowsBeside(state, anchor, -1, OVERSCAN + (this.hasJumped ? this.rowsPerScreen : 0)).reverse();
    this.rows = [...above, anchor, ...rowsBeside(state, anchor, 1, this.rowsPerScreen + OVERSCAN)];
    this.anchorIndex = above.length;
  }

  private jump(path: Path | undefined, offset: number): void {
    if (!path) this.scroller?.scrollTo(0, 0);
    this.anchor = path && { path, y: (this.scroller?.scrollTop ?? 0) + offset };
    this.hasJumped = true;
  }

  /**
   * The height to leave for the undrawn rows on one side. `kept` is the height at which nothing on screen would move.
   */
  private space(direction: RowDirection, kept: number, recounts: boolean): number {
    const edge = this.rows.at(direction === 1 ? -1 : 0);
    if (!this.state || !edge || !rowBeside(this.state, edge, direction)) return 0;
    if (!recounts && kept >= this.em) return kept;
    return Math.min(Math.round(countRows(this.state, edge, direction) * this.em * USUAL_ROW_EMS), MAX_SPACE);
  }

  /** Sizes the sheet and puts the rows on it, scrolling as much as it takes for the anchor to hold still. */
  private place(recounts = false): void {
    const row = this.rows[this.anchorIndex];
    const element = row && this.elementOf(row);
    if (!this.elements || !element) return;
    const { scroller, sheet, tree } = this.elements;
    const { scrollTop } = scroller;
    const kept = this.anchor ? this.anchor.y - element.offsetTop : 0;
    const isShort = scrollTop === 0 && tree.offsetHeight + this.em * CARET_MARGIN_EMS <= this.screenHeight;
    const rest = tree.offsetHeight + (isShort ? 0 : Math.round(this.screenHeight * TAIL));
    if (recounts) this.isMiscounted = false;
    const top = this.space(-1, kept, recounts);
    this.sheetHeight = top + rest + this.space(1, this.sheetHeight - kept - rest, recounts);
    sheet.style.height = `${this.sheetHeight}px`;
    tree.style.top = `${top}px`;
    if (!this.anchor || top === kept) return;
    this.anchor.y += top - kept;
    scroller.scrollTop = scrollTop + top - kept;
  }

  private scrollToCursor(): void {
    const box = this.tree && this.state && cursorBox(this.tree, this.state.selection);
    if (!box || !this.scroller) return;
    const screen = this.scroller.getBoundingClientRect();
    const margin = this.em * CARET_MARGIN_EMS;
    const [under, over] = [box.bottom - screen.bottom + margin, box.top - screen.top - margin];
    const distance = over < 0 ? over : Math.min(Math.max(under, 0), over);
    if (Math.abs(distance) >= 1) this.scrollBy(distance);
  }

  private scrolled(): void {
    const { elements, state, rows } = this;
    if (!elements || !state) return;
    const { scroller, tree } = elements;
    const { scrollTop } = scroller;
    this.scrollTop = scrollTop;
    const isPastDrawnRows =
      scrollTop + this.screenHeight < tree.offsetTop || scrollTop > tree.offsetTop + tree.offsetHeight;
    if (scrollTop === 0) {
      this.anchor = undefined;
    } else if (isPastDrawnRows) {
      const share = Math.min(scrollTop / (this.sheetHeight - this.screenHeight), 1);
      const row = rowAtIndex(state, Math.round(share * countRows(state, firstRow(state), 1)));
      this.anchor = { path: pathOf(row), y: scrollTop + Math.round(share * this.screenHeight * (1 - TAIL) * LANDING) };
    } else {
      // The row just above the screen is the one least likely to be moved or deleted.
      const top = this.rowAtY(scroller.getBoundingClientRect().top);
      const index = Math.max(top ? rows.indexOf(top) - 1 : 0, 0);
      const row = rows[index];
      if (!row) return;
      this.anchor = { path: pathOf(row), y: tree.offsetTop + (this.elementOf(row)?.offsetTop ?? 0) };
      this.anchorIndex = index;
      const [first = row, last = row] = [rows[0], rows.at(-1)];
      const lacksAbove = index < OVERSCAN / 2 && rowBeside(state, first, -1);
      const lacksBelow = rows.length - index < this.rowsPerScreen + OVERSCAN / 2 && rowBeside(state, last, 1);
      if (!lacksAbove && !lacksBelow) return;
    }
    this.redraw();
  }
}
