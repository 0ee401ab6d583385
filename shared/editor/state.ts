/** The editor's immutable state, and how a command's change leads to the next state. Nothing here knows the DOM. */

import { applyWithInverse, type Edit } from "../outline/edit";
import { createHeadline, type Headline } from "../outline/headline";
import { followPath, nearestPath } from "../outline/mapping";
import type { Outline } from "../outline/outline";
import { headlineAt, headlinesAlong, type Path } from "../outline/path";
import { IdSet } from "./id-set";
import type { PrivacyById } from "./privacy";
import { caretAt, fieldOf, type Selection, samePath, sharedDepth } from "./selection";

interface Filter {
  readonly query: string;
  /** Fixed when the query is set, so a headline never vanishes while it is being edited, and new ones show. */
  readonly hidden: IdSet;
  readonly matchCount: number;
  /** The folds to go back to. */
  readonly foldedBefore: IdSet;
}

/** All that commands read and change. The outline has a headline, and the cursor is on a visible one. */
export interface EditorState {
  readonly outline: Outline;
  readonly selection: Selection;
  readonly folded: IdSet;
  /** The headline that stands at the top, with only its subs under it. `[]` when nothing is hoisted. */
  readonly hoist: Path;
  readonly filter: Filter | null;
}

/** What a command does. The selection and the hoist, unless given, stay with their headlines. */
export interface Change extends Partial<Omit<EditorState, "outline">> {
  readonly edits?: readonly Edit[];
  /** The change is typing, and so may join the previous undo step. */
  readonly typing?: boolean;
  /** Changes that follow each other with the same gesture, such as those of a drag, are one undo step. */
  readonly gesture?: symbol | undefined;
  /** The person means to change what is private, so the privacy guard adds nothing. */
  readonly setsPrivacy?: boolean;
  /** The headlines that are given text from elsewhere, each with the privacy that the text had there. */
  readonly inherited?: PrivacyById;
  /** What the change does out of the person's sight. They are told, and offered Undo. */
  readonly notice?: string | undefined;
}

/**
 * Returns whether the command applies to the state, and if so passes its change to `dispatch`. Without `dispatch` it
 * only answers, and must be cheap at any size of outline, because the menus ask often.
 */
export type Command = (state: EditorState, dispatch?: (change: Change) => void) => boolean;

/** The state after a change, with the edits that were made and those that undo them. */
export interface AppliedChange {
  readonly state: EditorState;
  readonly edits: readonly Edit[];
  readonly inverse: readonly Edit[];
}

export const initialState = (outline: Outline): EditorState => ({
  outline,
  selection: caretAt([0], 0),
  folded: IdSet.EMPTY,
  hoist: [],
  filter: null,
});

export function headlineIn({ outline }: Pick<EditorState, "outline">, path: Path): Headline {
  const headline = headlineAt(outline.root, path);
  if (!headline) throw new Error(`There is no headline at [${path.join(", ")}].`);
  return headline;
}

function keepingOneHeadline(outline: Outline, edits: readonly Edit[]) {
  const done = applyWithInverse(outline, edits);
  if (done.outline.root.subs.length > 0) return { ...done, edits };
  const insert = [createHeadline(done.outline.nextId, "")];
  const padded: Edit[] = [...edits, { kind: "splice", at: { parent: [], index: 0 }, remove: 0, insert }];
  return { ...applyWithInverse(outline, padded), edits: padded };
}

function followSelection(selection: Selection, follow: (path: Path) => Path | undefined): Selection {
  const path = follow(selection.path);
  if (!path) return caretAt(selection.path, 0);
  if (selection.kind !== "headlines") return { ...selection, path };
  return { ...selection, path, anchor: follow(selection.anchor) ?? path };
}

function fitSelection(outline: Outline, selection: Selection, previous: Path): Selection {
  const nearest = nearestPath(outline.root, selection.path);
  const path = samePath(nearest, previous) ? previous : nearest;
  if (selection.kind === "headlines")
    return { ...selection, path, anchor: nearestPath(outline.root, selection.anchor) };
  const { length } = fieldOf(headlineIn({ outline }, path), selection.kind);
  return { ...selection, path, anchor: Math.min(selection.anchor, length), head: Math.min(selection.head, length) };
}

/** Dehoists, unfolds and unhides as little as it takes for the headline to have a row. */
function showing(state: EditorState, path: Path): EditorState {
  const depth = sharedDepth(state.hoist, path);
  const hoist = depth === state.hoist.length ? state.hoist : path.slice(0, depth);
  const ids = headlinesAlong(state.outline.root, path).map(({ id }) => id);
  const hidden = state.filter?.hidden.without(ids);
  const filter = state.filter && hidden && hidden !== state.filter.hidden ? { ...state.filter, hidden } : state.filter;
  return { ...state, hoist, filter, folded: state.folded.without(ids.slice(depth, -1)) };
}

export function applyChange(before: EditorState, change: Change): AppliedChange {
  const { outline, edits, inverse } = keepingOneHeadline(before.outline, change.edits ?? []);
  const follow = (path: Path) => followPath(path, edits, before.outline.root, outline.root);
  const wanted = change.selection ?? followSelection(before.selection, follow);
  const selection = fitSelection(outline, wanted, before.selection.path);
  const state = showing(
    {
      outline,
      selection,
      folded: change.folded ?? before.folded,
      hoist: change.hoist ?? follow(before.hoist) ?? [],
      filter: change.filter === undefined ? before.filter : change.filter,
    },
    selection.path,
  );
  return { state: selection.kind === "headlines" ? showing(state, selection.anchor) : state, edits, inverse };
}
