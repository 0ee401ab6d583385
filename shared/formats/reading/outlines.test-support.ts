import fc from "fast-check";
import type { Attributes, Headline } from "../../outline/headline";
import { type HeadlineDraft, numbered } from "./draft";

export const SEEDED = { seed: 20_130_906, numRuns: 400 };

/** Text pieced together from the fragments that are most likely to upset a reader. */
export const textFrom = (...fragments: string[]): fc.Arbitrary<string> =>
  fc.string({ unit: fc.constantFrom(...fragments), maxLength: 8 });

/** Summits up to four levels deep, numbered as a reader numbers them. */
export function summitsOf(text: fc.Arbitrary<string>, attributes: fc.Arbitrary<Attributes>): fc.Arbitrary<Headline[]> {
  const level = (depth: number): fc.Arbitrary<HeadlineDraft[]> =>
    depth === 0 ? fc.constant([]) : fc.array(fc.record({ text, attributes, subs: level(depth - 1) }), { maxLength: 3 });
  return level(4).map(numbered);
}

/** The attributes that Markdown and indented text can carry. */
export const marksOf = (note: fc.Arbitrary<string>): fc.Arbitrary<Attributes> =>
  fc.record({ _complete: fc.constant("true"), _note: note.filter(Boolean) }, { requiredKeys: [] });
