import fc from "fast-check";
import { expect, test } from "vitest";
import { createHeadline } from "../../../shared/outline/headline";
import { Glossary } from "./glossary";

const letters = (minLength, maxLength) => fc.string({ unit: fc.constantFrom(..."abBÉé.(]^\\-"), minLength, maxLength });
const tables = fc.array(
  fc.integer({ min: 1, max: 9 }).chain((shortest) => fc.array(letters(shortest, 11), { minLength: 1 })),
  { minLength: 1, maxLength: 3 },
);

const tableOf = (keys) => ({ ...createHeadline(0, "#glossary"), subs: keys.map((key, id) => createHeadline(id, key)) });
const found = (tables, text) => new Glossary(tables.map(tableOf)).matches(text).map(({ start, end }) => [start, end]);

/** Tries every key at every place. */
function plainSearch(keys, text) {
  const found = [];
  for (let start = 0; start < text.length; ) {
    const lengths = keys.filter((key) => text.startsWith(key, start)).map((key) => key.length);
    const end = start + Math.max(1, ...lengths);
    if (lengths.length > 0) found.push([start, end]);
    start = end;
  }
  return found;
}

test("the glossary finds just what a plain search does, whatever the lengths and the case of its keys", () => {
  const property = fc.property(tables, fc.array(letters(0, 3), { minLength: 1 }), (tables, gaps) => {
    const keys = tables.flat();
    const text = keys.map((key, index) => gaps[index % gaps.length] + key.toUpperCase()).join("");
    const lowered = keys.map((key) => key.toLowerCase());
    expect(found(tables, text)).toEqual(plainSearch(lowered, text.toLowerCase()));
  });
  fc.assert(property, { seed: 1 });
});

test("a letter is not taken for the first of the two that its capital has", () => {
  expect(found([["maß"]], "mass Maß")).toEqual([[5, 8]]);
});

test("empty tables and empty keys match nothing", () => {
  expect(found([[], [" "], ["", "b"]], "a b")).toEqual([[2, 3]]);
});

test.each([
  ["many keys", Array.from({ length: 50_000 }, (_, index) => `key ${index.toString(36)};`)],
  ["many first letters", Array.from({ length: 3000 }, (_, index) => `${String.fromCharCode(0x4e00 + index)}語`)],
  ["a very long key", ["tide".repeat(50_000)]],
])("a table with %s is searched", (_, keys) => {
  const key = keys.at(-1);
  expect(found([keys], `- ${key} -`)).toEqual([[2, 2 + key.length]]);
});
