import { expect, test } from "vitest";
import { LIMITS } from "../../limits";
import { check, checkRefused, stateOf } from "../checker.test-support";
import { rowAt } from "../rows";
import { demote, dropUnder, endList, indent, moveDown, moveTo, moveUp, outdent, promote } from "./moving";

test.each([
  ["indent keeps the caret", "a\nb|c", indent, "a\n  b|c"],
  ["indent unfolds the new parent", "a ::folded\n  a1\n▸ b\n▸ c", indent, "a\n  a1\n  ▸ b\n  ▸ c"],
  ["outdent leaves later siblings where they are", "a\n  b|\n  c", outdent, "a\n  c\nb|"],
  ["a move takes the subs and the fold along", "a\nb| ::folded\n  c", moveUp, "b| ::folded\n  c\na"],
  ["several headlines move as one", "▸ a\n▸ b\nc", moveDown, "c\n▸ a\n▸ b"],
  ["a last sub moves down under the next parent", "a\n  b|\nc\n  d", moveDown, "a\nc\n  b|\n  d"],
  ["a first sub moves up under the previous parent", "a\n  b\nc\n  d|", moveUp, "a\n  b\n  d|\nc"],
  ["promote makes siblings of the subs", "a|\n  b\n    c\nd", promote, "a|\nb\n  c\nd"],
  ["promote works on several", "▸ a\n  b\n▸ c\n  d", promote, "▸ a\n▸ b\n▸ c\n▸ d"],
  ["demote makes subs of the later siblings", "a| ::folded\n  b\nc\nd", demote, "a|\n  b\n  c\n  d"],
  ["a drop goes to any gap", "▸ a\nb\n  c", moveTo({ parent: [1, 0], index: 0 }), "b\n  c\n    ▸ a"],
])("%s", (_, before, command, after) => check(before, command, after));

test.each([
  ["a first headline cannot indent", "a|\nb", indent],
  ["a summit cannot outdent", "a|", outdent],
  ["nothing outdents out of the hoist", "a ::hoisted\n  b|", outdent],
  ["nothing moves out of the hoist", "a ::hoisted\n  b|\nc", moveDown],
  ["the hoisted headline stays where it is", "a\nb| ::hoisted", indent],
  ["a headline cannot be dropped into itself", "▸ a\n  b", moveTo({ parent: [0, 0], index: 0 })],
  ["a drop where it already is does nothing", "▸ a\nb", moveTo({ parent: [], index: 1 })],
])("%s", (_, before, command) => checkRefused(before, command));

test("an outline cannot be indented deeper than it could be opened again", () => {
  const chain = (levels) => Array.from({ length: levels }, (_, level) => `${"  ".repeat(level)}${level || "b|"}`);
  const indents = (levels) => indent(stateOf(["a", ...chain(levels)].join("\n")), () => {});
  expect(indents(LIMITS.nestingLevels - 1)).toBe(true);
  expect(indents(LIMITS.nestingLevels)).toBe(false);
});

test.each([
  [[0, 0], 1, { parent: [], index: 1 }],
  [[0, 0], 2, { parent: [0], index: 1 }],
  [[0, 0], 9, { parent: [0, 0], index: 0 }],
  [[0], 1, { parent: [0], index: 0 }],
  [[1], 2, { parent: [1], index: 1 }],
])("a drop under %j at depth %i takes no other headline from its parent", (above, depth, gap) => {
  const state = stateOf("a\n  b\nc ::folded\n  d");
  expect(dropUnder(state, rowAt(state, above), depth).gap).toEqual(gap);
});

test("Enter on a blank last sub brings it out a level", () => check("a\n  b\n  |\nc", endList, "a\n  b\n|\nc"));

test.each([
  ["with text", "a\n  b|"],
  ["in the middle of a list", "a\n  |\n  b"],
  ["at the top level", "a\n|"],
  ["under the hoisted headline", "a ::hoisted\n  |"],
  ["in Markdown", "a ::type=markdown\n  |"],
  ["in source", "#style\n  |"],
])("Enter ends no list %s", (_, before) => checkRefused(before, endList));
