import fc from "fast-check";
import { expect, test } from "vitest";
import { changeBetween, changeFrom, withChange } from "./change";

const long = fc.tuple(fc.string({ unit: "grapheme" }), fc.nat(3000)).map(([text, length]) => text + "a".repeat(length));

test("the change between two long texts turns one into the other, and leaves out what they share", () => {
  const property = fc.property(long, long, long, long, (start, one, other, end) => {
    const [before, after] = [start + one + end, start + other + end];
    const change = changeBetween(before, after);
    expect(withChange(before, change)).toBe(after);
    expect(change.insert.length).toBeLessThanOrEqual(other.length);
  });
  fc.assert(property, { seed: 1 });
});

test("a change from an unknown text replaces all of it", () => {
  expect(withChange("high water", changeFrom(undefined, "ebb"))).toBe("ebb");
});
