import { withoutFilter } from "./commands/filtering";
import type { HeadlineId } from "./headline";
import { findPath, type Path } from "./path";
import { caretAt } from "./selection";
import { type Command, type EditorState, headlineIn } from "./state";

interface Mark {
  readonly id: HeadlineId;
  readonly path: Path;
}

interface Place {
  readonly hoist: Mark;
  readonly cursor: Mark;
  readonly offset: number;
}

function placeOf(state: EditorState): Place {
  const { hoist, selection } = state;
  const mark = (path: Path) => ({ id: headlineIn(state, path).id, path });
  return { hoist: mark(hoist), cursor: mark(selection.path), offset: selection.kind === "text" ? selection.head : 0 };
}

/** The places that Back and Forward lead to. They follow their headlines through edits. */
export class Trail {
  private readonly places: Record<"back" | "forward", Place[]> = { back: [], forward: [] };

  leave(state: EditorState): void {
    this.places.back.push(placeOf(state));
    this.places.forward = [];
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
      const place = this.places[way].at(-1);
      if (!place || !dispatch) return place !== undefined;
      this.places[way].pop();
      this.places[way === "back" ? "forward" : "back"].push(placeOf(state));
      const find = ({ id, path }: Mark) => findPath(state.outline.root, id, path);
      const hoist = find(place.hoist) ?? [];
      dispatch({ ...withoutFilter(state), hoist, selection: caretAt(find(place.cursor) ?? hoist, place.offset) });
      return true;
    };
  }
}
