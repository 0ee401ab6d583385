import type { HeadlineId } from "../../outline/headline";
import { findPath, type Path } from "../../outline/path";
import { caretAt } from "../selection";
import { type Command, type EditorState, headlineIn } from "../state";
import { withoutFilter } from "./filtering";

interface Mark {
  readonly id: HeadlineId;
  readonly path: Path;
}

interface VisitedPosition {
  readonly hoist: Mark;
  readonly cursor: Mark;
  readonly offset: number;
}

function positionOf(state: EditorState): VisitedPosition {
  const { hoist, selection } = state;
  const mark = (path: Path) => ({ id: headlineIn(state, path).id, path });
  return { hoist: mark(hoist), cursor: mark(selection.path), offset: selection.kind === "text" ? selection.head : 0 };
}

/** The places that Back and Forward lead to. They follow their headlines through edits. */
export class BackForwardList {
  private readonly positions: Record<"back" | "forward", VisitedPosition[]> = { back: [], forward: [] };

  leave(state: EditorState): void {
    this.positions.back.push(positionOf(state));
    this.positions.forward = [];
  }

  /** The command, as one that Back returns from. */
  leaving(command: Command): Command {
    return (state, dispatch) => {
      if (dispatch && command(state)) this.leave(state);
      return command(state, dispatch);
    };
  }

  step(way: "back" | "forward"): Command {
    return (state, dispatch) => {
      const place = this.positions[way].at(-1);
      if (!place || !dispatch) return place !== undefined;
      this.positions[way].pop();
      this.positions[way === "back" ? "forward" : "back"].push(positionOf(state));
      const find = ({ id, path }: Mark) => findPath(state.outline.root, id, path);
      const hoist = find(place.hoist) ?? [];
      dispatch({ ...withoutFilter(state), hoist, selection: caretAt(find(place.cursor) ?? hoist, place.offset) });
      return true;
    };
  }
}
