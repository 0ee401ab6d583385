import { expect, test } from "vitest";
import { sketch } from "../../outline/sketch";
import { readExpansionState, writeExpansionState } from "./expansion-state";

const TREE = `
  a
    b
      c
    d
      e
  f
    g`;
const expanded = (expansionState) => [...readExpansionState(sketch(TREE, { expansionState }))];

test("positions count visible lines from 1", () => {
  expect(expanded("2")).toEqual([6]);
  expect(expanded("1, 3,\n 5")).toEqual([1, 4, 6]);
});

test("a list that holds a 0 counts from 0", () => {
  expect(expanded("0,2,4")).toEqual([1, 4, 6]);
});

test("an empty list folds everything, a missing one says nothing, and stray positions are ignored", () => {
  expect(expanded("")).toEqual([]);
  expect(readExpansionState(sketch(TREE))).toBeUndefined();
  expect(expanded("1,99,x")).toEqual([1]);
});

test("only visible headlines with subs are written", () => {
  const { root } = sketch(TREE);
  expect(writeExpansionState(root, () => true)).toBe("1,2,4,6");
  expect(writeExpansionState(root, ({ text }) => text !== "a")).toBe("2");
});
