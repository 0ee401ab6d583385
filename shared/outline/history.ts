import { applyEdits, type Edit } from "./edit";
import { type Selection, sameSelection } from "./selection";
import { applyChange, type EditorState, headlineIn, type Outcome } from "./state";
import { changeBetween } from "./text-edit";

/** A longer pause in typing starts a new step. */
const TYPING_PAUSE_MILLISECONDS = 1000;

interface Step {
  readonly edits: readonly Edit[];
  /** The selection that the edits lead to, and the one that they start from. */
  readonly to: Selection;
  readonly from: Selection;
  readonly typedAt?: number | undefined;
  readonly earlier: Step | undefined;
}

/** Two stacks with no limit. */
export interface History {
  readonly undo: Step | undefined;
  readonly redo: Step | undefined;
}

export const NO_HISTORY: History = { undo: undefined, redo: undefined };

/** One edit that undoes a run of typing in one field, so that undo costs the same however long the run. */
function undoTyping(after: EditorState, latest: readonly Edit[], earlier: readonly Edit[]): readonly Edit[] {
  if (after.selection.kind === "note") return earlier;
  const { path } = after.selection;
  const original = headlineIn({ outline: applyEdits(after.outline, [...latest, ...earlier]) }, path);
  return [{ kind: "text", path, ...changeBetween(headlineIn(after, path).text, original.text) }];
}

/** `typedAt` is the time of a change that was typing. */
export function record(history: History, before: EditorState, { state, inverse }: Outcome, typedAt?: number): History {
  if (inverse.length === 0) return history;
  const last = history.undo;
  const step = { edits: inverse, to: before.selection, from: state.selection, typedAt, earlier: last };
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

/** Takes one step back or forward. */
export function travel(history: History, state: EditorState, way: keyof History) {
  const step = history[way];
  if (!step) return undefined;
  const outcome = applyChange(state, { edits: step.edits, selection: step.to });
  const turned = { edits: outcome.inverse, to: step.from, from: step.to };
  const next: History =
    way === "undo"
      ? { undo: step.earlier, redo: { ...turned, earlier: history.redo } }
      : { redo: step.earlier, undo: { ...turned, earlier: history.undo } };
  return { outcome, history: next };
}
