/** The commands that move and extend the selection. */

import { isWithin, type Path } from "../../outline/path";
import {
  firstRow,
  firstSub,
  lastRow,
  lastSub,
  parentOf,
  pathOf,
  type Row,
  type RowDirection,
  rowAt,
  rowBeside,
  rowBeyond,
  siblingOf,
} from "../rows";
import {
  caretAt,
  END,
  fieldOf,
  type HeadlineSelection,
  headlinesBetween,
  runOf,
  type Selection,
  spanOf,
} from "../selection";
import { type Command, type EditorState, headlineIn } from "../state";

export const select =
  (selection: Selection): Command =>
  (_state, dispatch) => {
    dispatch?.({ selection });
    return true;
  };

/** Switches between editing the cursor's text and having its headline selected. */
export const toggleSelection: Command = (state, dispatch) => {
  const { kind, path } = state.selection;
  return select(kind === "headlines" ? caretAt(path, END) : headlinesBetween(path, path))(state, dispatch);
};

/** Selects from where the selection began to the given row. */
export const selectThrough =
  (path: Path): Command =>
  (state, dispatch) => {
    const { selection } = state;
    const anchor = selection.kind === "headlines" ? selection.anchor : selection.path;
    return select(headlinesBetween(anchor, path))(state, dispatch);
  };

/** Selects the next row alone. */
export const stepSelection =
  (direction: RowDirection): Command =>
  (state, dispatch) => {
    const row = rowAt(state, state.selection.path);
    const path = pathOf(rowBeside(state, row, direction) ?? row);
    return select(headlinesBetween(path, path))(state, dispatch);
  };

/** The next row for the moving end of the selection, chosen so that Shift+Up undoes Shift+Down. */
function nextHead(state: EditorState, selection: HeadlineSelection, direction: RowDirection): Row | undefined {
  const head = rowAt(state, selection.path.slice(0, runOf(selection).parent.length + 1));
  const holdsAnchor = (row: Row) => selection.anchor.length > row.depth && isWithin(selection.anchor, pathOf(row));
  if (direction === 1) return holdsAnchor(head) ? firstSub(state, head) : rowBeyond(state, head);
  const previous = siblingOf(state, head, -1);
  if (!previous) return parentOf(state, head);
  return holdsAnchor(previous) ? lastSub(state, previous) : previous;
}

/** Extends a selection of headlines by one row, or shrinks it. From a caret, selects the caret's headline. */
export const extendSelection =
  (direction: RowDirection): Command =>
  (state, dispatch) => {
    const { selection } = state;
    if (selection.kind !== "headlines") return toggleSelection(state, dispatch);
    const head = nextHead(state, selection, direction);
    return head !== undefined && selectThrough(pathOf(head))(state, dispatch);
  };

/** Selects the cursor's text or, if that is all selected already, every headline. */
export const selectAll: Command = (state, dispatch) => {
  const { selection } = state;
  if (selection.kind !== "headlines") {
    const { length } = fieldOf(headlineIn(state, selection.path), selection.kind);
    const { from, to } = spanOf(selection);
    if (to - from < length) return select({ ...selection, anchor: 0, head: length })(state, dispatch);
  }
  const top = rowAt(state, state.hoist);
  const [first = top, last = top] = [firstSub(state, top), lastSub(state, top)];
  return select(headlinesBetween(pathOf(first), pathOf(last)))(state, dispatch);
};

/** Goes to the start of the first row or the end of the last. */
export const goToEnd =
  (direction: RowDirection): Command =>
  (state, dispatch) => {
    const path = pathOf(direction === 1 ? lastRow(state) : firstRow(state));
    const caret = caretAt(path, direction === 1 ? END : 0);
    return select(state.selection.kind === "headlines" ? headlinesBetween(path, path) : caret)(state, dispatch);
  };

export const selectParent: Command = (state, dispatch) => {
  const parent = parentOf(state, rowAt(state, state.selection.path));
  return parent !== undefined && select(headlinesBetween(pathOf(parent), pathOf(parent)))(state, dispatch);
};
