import { expect, test } from "vitest";
import { changeBy, sketchOf, stateOf } from "../checker.test-support";
import { caretAt } from "../selection";
import { applyChange } from "../state";
import { EMPTY_UNDO_HISTORY, recordChange, undoOrRedo } from "../undo";
import { foldAll } from "./folding";
import { hoistTo } from "./hoisting";
import { select } from "./selecting";
import { split, typed } from "./typing";

/** Runs the commands, with numbers among them as pauses in milliseconds, and gives what each undo then leads to. */
function undoing(before, ...steps) {
  let [state, history, time] = [stateOf(before), EMPTY_UNDO_HISTORY, 0];
  for (const step of steps) {
    if (typeof step === "number") {
      time += step;
      continue;
    }
    const change = changeBy(step, state);
    const outcome = applyChange(state, change);
    history = recordChange(history, state, outcome, change.typing ? time : undefined, change.gesture);
    state = outcome.state;
  }
  const sketches = [];
  for (
    let back = undoOrRedo(history, state, "undo");
    back;
    back = undoOrRedo(back.history, back.outcome.state, "undo")
  ) {
    sketches.push(sketchOf(back.outcome.state));
  }
  return sketches;
}

const typing = (...texts) => texts.map((text) => typed(text, text.length));

test("a run of typing, corrections included, is undone at once", () => {
  expect(undoing("a|", ...typing("ab", "abx", "ab", "abc"))).toEqual(["a|"]);
  expect(undoing("a ::_note=|", ...typing("x", "xy"))).toEqual(["a ::_note=|"]);
});

test("a pause, a moved caret or a command ends the run", () => {
  expect(undoing("|", ...typing("a"), 2000, ...typing("ab"))).toEqual(["a|", "|"]);
  expect(undoing("|", ...typing("a"), select(caretAt([0], 0)), typed("ba", 1))).toEqual(["|a", "|"]);
  expect(undoing("|", ...typing("a"), split, ...typing("b"))).toEqual(["a\n|", "a|", "|"]);
});

test("undo unfolds and dehoists to show what changed", () => {
  expect(undoing("a\n  b|\nc", ...typing("bx"), foldAll, hoistTo([1]))).toEqual(["a\n  b|\nc"]);
});

test("no step is ever dropped", () => {
  const steps = Array.from({ length: 1500 }, (_, count) => [typed(String(count), 0), 2000]);
  expect(undoing("|", ...steps.flat())).toHaveLength(1500);
});

test("the changes of one gesture are one step, until anything else comes between them", () => {
  const [drag, other] = [Symbol(), Symbol()];
  const adds = (insert, gesture) => (_, dispatch) => {
    dispatch?.({ edits: [{ kind: "text", path: [1], from: 0, to: 0, insert }], gesture });
    return true;
  };
  const steps = [adds("1", drag), 5000, adds("2", drag), adds("3", other), adds("4", drag), adds("5"), adds("6")];
  expect(undoing("a|\nb", ...steps)).toEqual(["54321b", "4321b", "321b", "21b", "b"].map((text) => `a|\n${text}`));
});
