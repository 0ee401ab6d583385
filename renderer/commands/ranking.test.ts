import { expect, test } from "vitest";
import { ranked } from "./ranking";

const ITEMS = [
  { label: "Unfold All", context: "Outline" },
  { label: "Fold All", context: "Outline" },
  { label: "Show in Folder", context: "File" },
  { label: "Fold", context: "Outline" },
];

test.each([
  ["", ["Unfold All", "Fold All", "Show in Folder", "Fold"]],
  ["FOLD", ["Fold", "Fold All", "Show in Folder", "Unfold All"]],
  ["all fo", ["Fold All", "Unfold All"]],
  ["sif", ["Show in Folder"]],
  ["file show", ["Show in Folder"]],
  ["zebra", []],
])("the query %j finds %j", (query, labels) => {
  expect(ranked(ITEMS, query).map(({ label }) => label)).toEqual(labels);
});
