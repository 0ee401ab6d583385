import { isWithin, type Path } from "../../outline/path";
import { pathOf, rowNear } from "../rows";
import { caretAt, END, runOf, samePath } from "../selection";
import type { Command } from "../state";
import { withoutFilter } from "./filtering";
import { pathAt } from "./targets";

/** Puts the headline at the top. The cursor stays if it can be seen from there. A filter ends, and no fold changes. */
export const hoistTo =
  (path: Path): Command =>
  (state, dispatch) => {
    if (samePath(path, state.hoist)) return false;
    const { selection } = state;
    const view = { ...withoutFilter(state), hoist: path };
    const cursor = pathOf(rowNear({ ...state, ...view }, isWithin(selection.path, path) ? selection.path : path));
    const stays = selection.kind !== "headlines" && samePath(cursor, selection.path);
    dispatch?.({ ...view, selection: stays ? selection : caretAt(cursor, END) });
    return true;
  };

export const hoist: Command = (state, dispatch) => {
  const run = runOf(state.selection);
  return hoistTo(run.count > 1 ? run.parent : pathAt(run))(state, dispatch);
};

export const dehoist: Command = (state, dispatch) => hoistTo(state.hoist.slice(0, -1))(state, dispatch);
