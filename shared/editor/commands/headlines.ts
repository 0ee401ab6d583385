/** The commands on whole headlines: delete, duplicate, sort, mark as done and comment. */

import { DONE, isDone } from "../../language/annotations";
import { nameKey } from "../../language/names";
import { isComment } from "../../language/types";
import { type Headline, withAttribute } from "../../outline/headline";
import { isHidden, pathOf, rowAt, rowBeside, siblingOf } from "../rows";
import { caretAt, END, runOf, selectionOfRun } from "../selection";
import { type Command, headlineIn } from "../state";
import {
  freshCopies,
  headlinesOf,
  innerRun,
  pathAt,
  rewriteSelected,
  selectedHeadlines,
  slotOf,
  splice,
} from "./targets";

/** The caret goes to the sibling that takes their place, or else to the end of the row above. */
export const deleteHeadlines: Command = (state, dispatch) => {
  const run = innerRun(state);
  if (!run || !dispatch) return run !== undefined;
  const kept = headlinesOf(state, run).filter((headline) => isHidden(state, headline));
  const next = siblingOf(state, rowAt(state, [...run.parent, run.index + run.count - 1]), 1);
  const above = rowBeside(state, rowAt(state, pathAt(run)), -1);
  const selection = next
    ? caretAt([...run.parent, next.index - run.count + kept.length], 0)
    : caretAt(above ? pathOf(above) : [0], END);
  dispatch({ edits: [splice(slotOf(run), run.count, kept)], selection });
  return true;
};

export const duplicate: Command = (state, dispatch) => {
  const run = innerRun(state);
  if (!run || !dispatch) return run !== undefined;
  const { copies, folded } = freshCopies(state, selectedHeadlines(state), (id) => state.folded.has(id));
  const at = { parent: run.parent, index: run.index + run.count };
  const selection =
    state.selection.kind === "headlines"
      ? selectionOfRun({ ...at, count: copies.length })
      : { ...state.selection, path: pathAt(at) };
  dispatch({ edits: [splice(at, 0, copies)], selection, folded });
  return true;
};

let collator: Intl.Collator | undefined;

/** Sorts several selected headlines, or else the cursor's and its siblings; on the hoisted headline, its subs. */
export const sort: Command = (state, dispatch) => {
  const selected = runOf(state.selection);
  const parent = innerRun(state)?.parent ?? state.hoist;
  const run = selected.count > 1 ? selected : { parent, index: 0, count: headlineIn(state, parent).subs.length };
  if (run.count < 2 || !dispatch) return run.count > 1;
  collator ??= new Intl.Collator(undefined, { numeric: true, sensitivity: "base" });
  const { compare } = collator;
  const sorted = headlinesOf(state, run)
    .map((headline) => ({ headline, key: headline.text.replace(/<[^<>]*>|[*_`[]/g, "") }))
    .sort((a, b) => compare(a.key, b.key))
    .map(({ headline }) => headline);
  const edits = [splice(slotOf(run), run.count, sorted)];
  dispatch(selected.count > 1 ? { edits, selection: selectionOfRun(run) } : { edits });
  return true;
};

/** Sets the flag on every selected headline or, if all have it, clears it. */
const toggleFlag =
  (name: string, isSet: (headline: Headline) => boolean): Command =>
  (state, dispatch) => {
    if (!dispatch) return true;
    const value = selectedHeadlines(state).every(isSet) ? "" : "true";
    const edits = rewriteSelected(state, (headline) => {
      const spelling = Object.keys(headline.attributes).find((other) => nameKey(other) === nameKey(name));
      return { ...headline, attributes: withAttribute(headline.attributes, spelling ?? name, value) };
    });
    dispatch({ edits, selection: state.selection });
    return true;
  };

export const toggleDone = toggleFlag(DONE, isDone);
export const toggleComment = toggleFlag("isComment", isComment);
