import { test } from "vitest";
import { check, checkRefused } from "../checker.test-support";
import { caretAt } from "../selection";
import { cancelFilter, filterBy } from "./filtering";
import { fold, foldAll, foldToLevel, toggleFoldAt, unfold, unfoldAll } from "./folding";
import { BackForwardList, dehoist, hoist } from "./hoisting";
import { moveDown } from "./moving";
import { extendSelection, goToEnd, select, selectAll, toggleSelection } from "./selecting";
import { split } from "./typing";

const [up, down] = [extendSelection(-1), extendSelection(1)];

test.each([
  ["fold acts on the selection", "▸ a\n  b\n▸ c\n  d", fold, "▸ a ::folded\n  b\n▸ c ::folded\n  d"],
  ["fold on a leaf folds its parent", "a\n  b|", fold, "a| ::folded\n  b"],
  ["unfold opens one level", "a| ::folded\n  b ::folded\n    c", unfold, "a|\n  b ::folded\n    c"],
  ["a deep click folds all below", "a\n  b\n    c\nd|", toggleFoldAt([0], true), "a ::folded\n  b ::folded\n    c\nd|"],
  ["folding all lifts the cursor", "a\n  b\n    c|", foldAll, "a| ::folded\n  b ::folded\n    c"],
  [
    "unfold all keeps to the hoist",
    "a| ::hoisted\n  b ::folded\n    c\nd ::folded\n  e",
    unfoldAll,
    "a| ::hoisted\n  b\n    c\nd ::folded\n  e",
  ],
  ["fold to a level opens and closes", "a| ::folded\n  b\n    c", foldToLevel(2), "a|\n  b ::folded\n    c"],
  ["Escape selects the headline and returns", "a|b", [toggleSelection, toggleSelection], "ab|"],
  ["a selection grows by whole siblings", "a|\n  b\nc\nd", [down, down], "▸ a\n  b\n▸ c\nd"],
  ["a selection that leaves its parent takes it in", "a\n  b|\nc", [down, down], "▸ a\n  b\n▸ c"],
  ["a selection shrinks the way it grew", "a\n  b|\nc", [down, down, up], "a\n  ▸ b\nc"],
  ["select all takes the text first", "a|b\nc", selectAll, "‹ab›\nc"],
  [
    "select all then takes all under the hoist",
    "a ::hoisted\n  b|\n  c\nd",
    [selectAll, selectAll],
    "a ::hoisted\n  ▸ b\n  ▸ c\nd",
  ],
  ["the end is the last row that shows", "|a\nb ::folded\n  c", goToEnd(1), "a\nb| ::folded\n  c"],
  ["a hoist changes no fold", "a| ::folded\n  b", [hoist, goToEnd(1), dehoist], "a| ::folded\n  b"],
  [
    "going to a headline dehoists and unfolds",
    "a| ::hoisted\nb ::folded\n  c",
    select(caretAt([1, 0], 0)),
    "a\nb\n  |c",
  ],
])("%s", (_, before, commands, after) => check(before, commands, after));

test("there is nothing to dehoist at the top, or to unfold on a leaf", () => {
  checkRefused("a|", dehoist);
  checkRefused("a|", unfold);
});

test("Back and Forward follow their headlines through edits", () => {
  const trail = new BackForwardList();
  const there = [trail.leaving(hoist), trail.step("back"), moveDown];
  check("a|1\n  b\nc", [...there, trail.step("forward")], "c\na|1 ::hoisted\n  b");
});

const notes = `
  Work ::folded
    Call Ann #urgent
      Ask about tea
    Write #urgently
  Home ::_note=buy tea
  Post ::tags=urgent, news`;

test("a filter keeps the ancestors of matches, and the subs of a match folded", () =>
  check(
    notes,
    filterBy("#urgent"),
    `
    Work
      Call Ann #urgent| ::folded
        Ask about tea
      Write #urgently ::hidden
    Home ::_note=buy tea ::hidden
    Post ::tags=urgent, news`,
  ));

test.each([
  ["reads notes", "TEA", "a ::hidden\nb| ::_note=tea"],
  ["wants every word and none that is negated", "x -y z", "x y z ::hidden\nz x|\nx ::hidden"],
  ["takes a quoted phrase whole", '"a (b"', "(b a ::hidden\na (b|"],
])("a filter %s", (_, query, after) => check(after.replace(/ ::hidden|\|/g, ""), filterBy(query), after));

test("a headline added under a filter stays in view", () => check("a\nb", [filterBy("a"), split], "a\n|\nb ::hidden"));

test("clearing a filter brings back the folds, but for those that would cover the cursor", () =>
  check("a ::folded\n  x\nb ::folded\n  x", [filterBy("x"), filterBy("")], "a\n  x|\nb ::folded\n  x"));

test("cancelling a filter brings back the cursor and every fold", () => {
  const before = "a ::folded\n  x\nb|c";
  check(before, [filterBy("x"), cancelFilter({ kind: "text", path: [1], anchor: 1, head: 1 })], before);
});
