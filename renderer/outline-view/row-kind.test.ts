import { expect, test } from "vitest";
import { stateOf } from "../../shared/editor/checker.test-support";
import { contextOf } from "../../shared/editor/row-context";
import { rowAt } from "../../shared/editor/rows";
import { rowKindOf } from "./row-kind";

test.each([
  ["markdown", "- one", "item"],
  ["markdown", "12. one", "item"],
  ["markdown", "-", "prose"],
  ["markdown", "- - -", "prose"],
  ["markdown", "**one** two", "prose"],
  ["markdown", "## One", "heading"],
  ["outline", "- one", "prose"],
  ["html", "- one", "source"],
])("in a page of type %s, %j is set as %s", (type, text, look) => {
  const row = rowAt(stateOf(`Page| ::type=${type}\n  ${text}`), [0, 0]);
  expect(rowKindOf(row, contextOf(row))).toBe(look);
});
