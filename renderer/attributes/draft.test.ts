import { expect, test } from "vitest";
import { attributesOf, faultOf, rowsOf, withBlankRow, withChanges, withValue } from "./draft";

test("attributes come back from rows in their order and spelling", () => {
  const attributes = { Type: "html", "x:odd": " spaced ", empty: "" };
  const back = attributesOf(withBlankRow(rowsOf(attributes)));
  expect(Object.entries(back)).toEqual(Object.entries(attributes));
});

test("a value is set where it stands, however its name is spelled", () => {
  const rows = withBlankRow(rowsOf({ TYPE: "html", name: "a" }));
  expect(attributesOf(withValue(rows, "type", "code"))).toEqual({ TYPE: "code", name: "a" });
  expect(attributesOf(withValue(rows, "type", ""))).toEqual({ name: "a" });
});

test.each([
  ["", /a name/],
  ["Text", /the headline itself/],
  ["two words", /starts with a letter/],
  ["link-title", /already an attribute/],
])("a new attribute cannot be named %j", (name, fault) => {
  const original = { linkTitle: "a" };
  const row = { key: 9, name, value: "b" };
  expect(faultOf(row, [...rowsOf(original), row], original)).toMatch(fault);
});

test("names that the file came with are not at fault, even if they clash", () => {
  const original = { linkTitle: "a", link_title: "b" };
  const rows = rowsOf(original);
  expect(rows.map((row) => faultOf(row, rows, original))).toEqual([undefined, undefined]);
});

test("another selected headline takes the changes and keeps the rest", () => {
  const other = { name: "mine", Draft: "false", tags: "x" };
  expect(withChanges(other, { name: "a", tags: "y" }, { name: "a", draft: "true" })).toEqual({
    name: "mine",
    draft: "true",
  });
});
