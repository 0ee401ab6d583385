/** The undo history: stacks of inverse edits, in which a run of typing or a gesture is one step. */

import { applyEdits, type Edit } from "../outline/edit";
import { changeBetween } from "../text/change";
import { type Selection, sameSelection } from "./selection";
import { type AppliedChange, applyChange, type EditorState, headlineIn } from "./state";

/** A longer pause in typing starts a new step. */
const TYPING_PAUSE_MILLISECONDS = 1000;

interface UndoStep {
  readonly edits: readonly Edit[];
  /** The selection that the edits lead to, and the one that they start from. */
  readonly to: Selection;
  readonly from: Selection;
  readonly typedAt?: number | undefined;
  readonly gesture?: symbol | undefined;
  readonly earlier: UndoStep | undefined;
}

/** The top steps of the undo and redo stacks, which have no limit. */
export interface UndoHistory {
  readonly undo: UndoStep | undefined;
  readonly redo: UndoStep | undefined;
}

export const EMPTY_UNDO_HISTORY: UndoHistory = { undo: undefined, redo: undefined };

/** One edit that undoes a run of typing in one field, so that undo costs the same however long the run. */
function undoTyping(after: EditorState, latest: readonly Edit[], earlier: readonly Edit[]): readonly Edit[] {
  if (after.selection.kind === "note") return earlier;
  const { path } = after.selection;
  const original = headlineIn({ outline: applyEdits(after.outline, [...latest, ...earlier]) }, path);
  return [{ kind: "text", path, ...changeBetween(headlineIn(after, path).text, original.text) }];
}

/**
 * Adds a change to the history. If it was typing, `typedAt` is its time, and it may join the previous step. A change
 * with that step's `gesture` always does.
 */
export function recordChange(
  history: UndoHistory,
  before: EditorState,
  { state, inverse }: AppliedChange,
  typedAt?: number,
  gesture?: symbol,
): UndoHistory {
  if (inverse.length === 0) return history;
  const last = history.undo;
  const step = { edits: inverse, to: before.selection, from: state.selection, typedAt, gesture, earlier: last };
  if (gesture && last?.gesture === gesture && !history.redo) {
    return {
      undo: { ...step, edits: [...inverse, ...last.edits], to: last.to, earlier: last.earlier },
      redo: undefined,
    };
  }
  const continues =
    last?.typedAt !== undefined &&
    typedAt !== undefined &&
    typedAt - last.typedAt < TYPING_PAUSE_MILLISECONDS &&
    !history.redo &&
    sameSelection(last.from, before.selection);
  if (!continues) return { undo: step, redo: undefined };
  const edits = undoTyping(state, inverse, last.edits);
  return { undo: { ...step, edits, to: last.to, earlier: last.earlier }, redo: undefined };
}

/** Undoes or redoes one step. Undefined when there is none. */
export function undoOrRedo(history: UndoHistory, state: EditorState, way: keyof UndoHistory) {
  const step = history[way];
  if (!step) return undefined;
  const outcome = applyChange(state, { edits: step.edits, selection: step.to });
  const turned = { edits: outcome.inverse, to: step.from, from: step.to };
  const next: UndoHistory =
    way === "undo"
      ? { undo: step.earlier, redo: { ...turned, earlier: history.redo } }
      : { redo: step.earlier, undo: { ...turned, earlier: history.undo } };
  return { outcome, history: next };
}
