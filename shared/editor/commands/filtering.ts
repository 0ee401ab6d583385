/** The commands that start and end a filter, which hides the headlines that do not match a query. */

import { attributeOf } from "../../language/names";
import type { Headline, HeadlineId } from "../../outline/headline";
import type { Path } from "../../outline/path";
import { IdSet } from "../id-set";
import { filterTerms, type Term } from "../query";
import { caretAt, END, fieldOf, type Selection } from "../selection";
import { type Change, type Command, type EditorState, headlineIn } from "../state";
import { lastingFolds } from "../view";

export const withoutFilter = (state: EditorState): Change => ({ filter: null, folded: lastingFolds(state) });

/** Ends a filter and puts the cursor back where it was before, so that no fold stays open to show a match. */
export const cancelFilter =
  (selection: Selection): Command =>
  (state, dispatch) => {
    dispatch?.({ ...withoutFilter(state), selection });
    return true;
  };

function hasTagAttribute(headline: Headline, tag: string): boolean {
  const listed = `${attributeOf(headline, "tags") ?? ""},${attributeOf(headline, "category") ?? ""}`;
  return listed.length > 1 && listed.split(/[,/]/).some((each) => each.trim().toLowerCase() === tag);
}

const holds = (headline: Headline, { pattern, tag }: Term): boolean =>
  pattern.test(headline.text) ||
  pattern.test(fieldOf(headline, "note")) ||
  (tag !== undefined && hasTagAttribute(headline, tag));

/**
 * Shows the matches under the hoisted headline, with their ancestors. A match keeps its subs, folded, unless some of
 * them match too. An empty query brings back the folds from before.
 */
export const filterBy =
  (query: string): Command =>
  (state, dispatch) => {
    const terms = filterTerms(query);
    if (terms.length === 0) {
      if (state.filter) dispatch?.(withoutFilter(state));
      return state.filter !== null;
    }
    const [hidden, open, closed]: [HeadlineId[], HeadlineId[], HeadlineId[]] = [[], [], []];
    const path = [...state.hoist];
    let first: Path | undefined;
    let matchCount = 0;
    const sift = ({ subs }: Headline): boolean => {
      const [countBefore, hiddenBefore] = [matchCount, hidden.length];
      subs.forEach((sub, index) => {
        path.push(index);
        const isMatch = terms.every((term) => holds(sub, term) !== term.isNegated);
        if (isMatch && matchCount++ === 0) first = [...path];
        if (sub.subs.length > 0 && sift(sub)) open.push(sub.id);
        else (isMatch ? closed : hidden).push(sub.id);
        path.pop();
      });
      if (matchCount === countBefore) hidden.length = hiddenBefore;
      return matchCount > countBefore;
    };
    sift(headlineIn(state, state.hoist));
    const foldedBefore = lastingFolds(state);
    dispatch?.({
      filter: { query, hidden: IdSet.EMPTY.with(hidden), matchCount, foldedBefore },
      folded: foldedBefore.without(open).with(closed),
      selection: first ? caretAt(first, END) : state.selection,
    });
    return true;
  };
