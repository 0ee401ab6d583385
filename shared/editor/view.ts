/** Stores and restores the view of an outline (its folds, hoist and cursor), so that it opens as it was left. */

import { jsonIn } from "../json";
import { forEachHeadline, type Headline, type HeadlineId } from "../outline/headline";
import type { Outline } from "../outline/outline";
import { headlineAt, type Path } from "../outline/path";
import { IdSet } from "./id-set";
import { caretAt } from "./selection";
import type { Change, EditorState } from "./state";

/** With nothing remembered, an outline of up to this many headlines opens unfolded. */
export const MAX_UNFOLDED_AT_FIRST = 150;

/** How an outline was left, by position, since ids do not outlast a session. */
interface View {
  readonly version: 1;
  /** The folded headlines, each as its position among the headlines that have subs, in outline order, from 0. */
  readonly folded: readonly number[];
  readonly hoist: Path;
  readonly cursor: Path;
  readonly offset: number;
}

/** The ids of those of the headlines, and of all below them, that have subs. In outline order. */
export function parentIds(headlines: readonly Headline[]): HeadlineId[] {
  const ids: HeadlineId[] = [];
  for (const headline of headlines) {
    forEachHeadline(headline, ({ id, subs }) => {
      if (subs.length > 0) ids.push(id);
    });
  }
  return ids;
}

/** The folds to store. While a filter is on, those are the folds from before it. */
export const lastingFolds = ({ filter, folded }: EditorState) => filter?.foldedBefore ?? folded;

export function viewOf(state: EditorState): View {
  const { outline, selection, hoist } = state;
  const folds = lastingFolds(state);
  const folded = parentIds(outline.root.subs).flatMap((id, position) => (folds.has(id) ? position : []));
  return { version: 1, folded, hoist, cursor: selection.path, offset: selection.kind === "text" ? selection.head : 0 };
}

const isCount = (value: unknown): value is number => typeof value === "number" && Number.isInteger(value) && value >= 0;
const counts = (value: unknown): number[] => (Array.isArray(value) && value.every(isCount) ? value : []);

/** The change that restores a stored view. A part that is damaged, or no longer fits the outline, is ignored. */
export function restoreView(outline: Outline, json = ""): Change | undefined {
  const stored = jsonIn(json);
  if (typeof stored !== "object" || stored === null) return undefined;
  const view: Partial<Record<keyof View, unknown>> = stored;
  if (view.version !== 1) return undefined;
  const parents = parentIds(outline.root.subs);
  const hoist = counts(view.hoist);
  return {
    folded: IdSet.EMPTY.with(counts(view.folded).flatMap((position) => parents[position] ?? [])),
    hoist: headlineAt(outline.root, hoist) ? hoist : [],
    selection: caretAt(counts(view.cursor), isCount(view.offset) ? view.offset : 0),
    filter: null,
  };
}

/** The folds for an outline opened for the first time. `expanded` is what its file says, if anything. */
export function firstView(outline: Outline, expanded?: ReadonlySet<HeadlineId>): Change {
  if (!expanded && outline.nextId <= MAX_UNFOLDED_AT_FIRST) return {};
  return { folded: IdSet.EMPTY.with(parentIds(outline.root.subs).filter((id) => !expanded?.has(id))) };
}
