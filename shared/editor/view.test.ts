import { expect, test } from "vitest";
import { sketchOf, stateOf } from "./checker.test-support";
import { applyChange, initialState } from "./state";
import { firstView, restoreView, viewOf } from "./view";

const left = "a ::folded\n  b\nc ::hoisted\n  d ::folded\n    e\n  f|g";
const opened = (outline, change) => sketchOf(applyChange(initialState(outline), change).state);

test("an outline opens as it was left", () => {
  const state = stateOf(left);
  expect(opened(state.outline, restoreView(state.outline, JSON.stringify(viewOf(state))))).toBe(left);
});

test("a view of an outline that has since shrunk is fitted to it", () => {
  const { outline } = stateOf("x");
  expect(opened(outline, restoreView(outline, JSON.stringify(viewOf(stateOf(left)))))).toBe("x|");
});

test.each([undefined, "", "{", "null", '{"version":2}'])("the stored view %j is passed over", (stored) => {
  expect(restoreView(stateOf("x").outline, stored)).toBeUndefined();
});

test("a first opening follows the file, or else folds only a large outline", () => {
  const small = stateOf("a\n  b\nc\n  d").outline;
  expect(opened(small, firstView(small, new Set([3])))).toBe("|a ::folded\n  b\nc\n  d");
  expect(opened(small, firstView(small))).not.toContain("folded");
  const large = stateOf(`a\n${"  b\n".repeat(200)}`).outline;
  expect(opened(large, firstView(large))).toContain("folded");
});
