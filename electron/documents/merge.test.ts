import fc from "fast-check";
import { expect, test } from "vitest";
import { readOpml } from "../../shared/formats/opml/read";
import { writeOpml } from "../../shared/formats/opml/write";
import { applyEdit, applyEdits } from "../../shared/outline/edit";
import { createHeadline, forEachHeadline, type Headline } from "../../shared/outline/headline";
import type { Outline } from "../../shared/outline/outline";
import { headlineAt, type Path } from "../../shared/outline/path";
import { sketch, toSketch } from "../../shared/outline/sketch";
import { diffOutlines } from "./merge/diff";
import { matchIds } from "./merge/match";
import { reloadOrMerge } from "./outside-change";

/** Outlines on one line: `/` between headlines, and a dot for each level. */
const lines = (short: string) => short.replace(/(^|\/)(\.*)/g, (_, __, dots) => `\n${"  ".repeat(dots.length)}`).trim();

function merged(base: Outline, mine: Outline, theirs: Outline) {
  return reloadOrMerge({ outline: base }, matchIds(base, mine, base.nextId), { outline: theirs });
}

test.each([
  ["edits to different headlines", "a/b", "a1/b", "a/b2", "a1/b2", []],
  ["an edit and a sub's edit", "a/.b", "a1/.b", "a/.b2", "a1/.b2", []],
  ["additions at different places", "a/b", "m/a/b", "a/b/t", "m/a/b/t", []],
  ["additions at one place", "a", "a/m", "a/t", "a/m/t", []],
  ["an edit and an addition before it", "a/b", "a/b1", "t/a/b", "t/a/b1", []],
  ["a deletion and an edit elsewhere", "a/b/c", "a/c", "a/b/c2", "a/c2", []],
  ["their move and my edit below it", "a/.x/..y/b", "a/.x/..y1/b", "a/b/.x/..y", "a/b/.x/..y1", []],
  ["their reordering and my edit", "a/b/c", "a1/b/c", "c/a/b", "c/a1/b", []],
  ["text and an attribute of one headline", "a", "a1", "a ::k=v", "a1 ::k=v", []],
  ["the same edit on both sides", "a/b", "a1/b1", "a1/b", "a1/b1", []],
  ["the same addition on both sides", "a/b", "a1/n/b", "a/n/b", "a1/n/b", []],
  ["like additions at different places", "a/b", "n/a/b", "a/b/n", "n/a/b/n", []],
  ["two edits of one headline", "a/b", "a1/b", "a2/b", "a1/a2/b", ["a1"]],
  ["two values of one attribute", "a", "a ::k=1", "a ::k=2", "a ::k=1/a ::k=2", ["a"]],
  ["my edit of what they deleted", "a/b", "a/b1", "a", "a/b1", ["b1"]],
  ["their addition under what I deleted", "a/b", "a", "a/b/.t", "a/b/.t", ["b"]],
  ["each moved under the other", "a/b", "a/.b", "b/.a", "a/.b", ["a"]],
])("merging %s", (_, base, mine, theirs, result, conflicts) => {
  const merge = merged(sketch(lines(base)), sketch(lines(mine)), sketch(lines(theirs)));
  expect(toSketch(merge.outline)).toBe(lines(result));
  expect(merge.conflicts).toEqual(conflicts);
});

test("the head merges element by element", () => {
  const head = (title: string, ownerName: string) => sketch("a", { title, ownerName });
  const merge = merged(head("T", "O"), head("Mine", "O"), head("T", "Theirs"));
  expect(merge).toMatchObject({ outline: { head: head("Mine", "Theirs").head }, conflicts: [] });
  expect(merged(head("T", "O"), head("Mine", "O"), head("Theirs", "O")).conflicts).toHaveLength(1);
});

const pathsIn = (headline: Headline, path: Path = []): Path[] => [
  path,
  ...headline.subs.flatMap((sub, index) => pathsIn(sub, [...path, index])),
];

const step = fc.tuple(fc.constantFrom("retype", "add", "delete", "move"), fc.nat(99), fc.nat(99));
const steps = fc.array(step, { maxLength: 8 });

/** Each text that a step writes is unique, and starts with the side's mark. */
function worked(start: Outline, mark: string, work: [string, number, number][]) {
  return work.reduce((outline, [kind, first, second], count) => {
    const pick = (paths: Path[], number: number) => paths[number % paths.length] ?? [];
    const slotIn = ({ root }: Outline) => {
      const parent = pick(pathsIn(root), second);
      return { parent, index: first % ((headlineAt(root, parent)?.subs.length ?? 0) + 1) };
    };
    const path = pick(pathsIn(outline.root).slice(1), first);
    const text = `${mark}${count}`;
    if (kind === "add" || path.length === 0) {
      const insert = [createHeadline(outline.nextId, text)];
      return applyEdit(outline, { kind: "splice", at: slotIn(outline), remove: 0, insert });
    }
    const to = headlineAt(outline.root, path)?.text.length ?? 0;
    if (kind === "retype") return applyEdit(outline, { kind: "text", path, from: 0, to, insert: text });
    const at = { parent: path.slice(0, -1), index: path.at(-1) ?? 0 };
    const without = applyEdit(outline, { kind: "splice", at, remove: 1, insert: [] });
    return kind === "delete" ? without : applyEdit(outline, { kind: "move", from: at, count: 1, to: slotIn(without) });
  }, start);
}

function headlinesOf({ root }: Outline): Headline[] {
  const headlines: Headline[] = [];
  forEachHeadline(root, (headline) => headlines.push(headline));
  return headlines;
}

test("whatever two sides do, the merge holds all that either wrote and all that both kept, and edits lead to it", () => {
  const base = sketch(lines("a/.b/..c/.d/e/.f/g"));
  const textsOf = (outline: Outline) => headlinesOf(outline).map(({ text }) => text);
  fc.assert(
    fc.property(steps, steps, (myWork, theirWork) => {
      const mine = worked(base, "M", myWork);
      const theirs = readOpml(writeOpml(worked(base, "T", theirWork))).outline;
      const { outline } = reloadOrMerge({ outline: base }, mine, { outline: theirs });

      const [myTexts, theirTexts] = [textsOf(mine), textsOf(theirs)];
      const written = [...myTexts, ...theirTexts].filter((text) => /^[MT]/.test(text));
      const kept = myTexts.filter((text) => theirTexts.includes(text));
      expect(textsOf(outline)).toEqual(expect.arrayContaining([...written, ...kept]));
      const ids = headlinesOf(outline).map(({ id }) => id);
      expect(new Set(ids).size).toBe(ids.length);
      expect(applyEdits(mine, diffOutlines(mine, outline)).root).toEqual(outline.root);
    }),
    { seed: 1, numRuns: 600 },
  );
});
