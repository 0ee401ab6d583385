/** Benchmarks of the editor on a large blog: opening, keys, the preview, bulk commands and autosave. */
import type { Scratch } from "../support/scratch";
import { expect, test } from "../support/test";
import { median, repeated, report, sideBySide } from "./figure";
import { besideOpening, opening } from "./opening";
import { OPTIONS } from "./options";
import { hundredLines, largeBlog, type Shape, tenPages } from "./shapes";
import { besideTextarea } from "./textarea";
import { LETTERS, type Times, Typist } from "./typist";

const { keys } = OPTIONS;
const SAVES = 3;

const medianOf = (rounds: readonly Times[], name: string) =>
  median(rounds.map((times) => times.get(name) ?? Number.NaN));

/** The same work in the large blog and in a small one, a session in each for every run. */
const inLargeAnd = <T>(scratch: Scratch, small: Shape, work: (typist: Typist) => Promise<T>) =>
  sideBySide(
    () => Typist.session(scratch, largeBlog, work),
    () => Typist.session(scratch, small, work),
  );

test("open", async ({ scratch }) => report(await opening(scratch, largeBlog)));

test("keys", async ({ scratch }) => {
  const textarea = await besideTextarea(scratch);
  const [large, small] = await inLargeAnd(scratch, hundredLines, (typist) => typist.timeKeys(keys));
  for (const name of large[0]?.keys() ?? []) {
    const [measure, value] = [`${name} to paint, p95`, medianOf(large, name)];
    report(
      { measure, value, ...textarea, atMost: 1.5 },
      { measure, value, unit: "ms", against: "100 lines", baseline: medianOf(small, name), atMost: 1.2 },
    );
  }
});

test("preview", async ({ scratch }) => {
  const textarea = await besideTextarea(scratch);
  const [large, small] = await inLargeAnd(scratch, tenPages, (typist) => typist.timePreview(keys));
  const [value, baseline] = [median(large), median(small)];
  const measure = "Key to updated preview, p95";
  report(
    { measure, value, ...textarea, atMost: 3 },
    { measure, value, unit: "ms", against: "10 pages", baseline, atMost: 1.2 },
  );
});

test("bulk", async ({ scratch }) => {
  const open = await besideOpening(scratch, largeBlog);
  const rounds = await Typist.session(scratch, largeBlog, (typist) => repeated(() => typist.timeBulk()));
  for (const measure of rounds[0]?.keys() ?? []) {
    report({ measure, value: medianOf(rounds, measure), ...open });
  }
});

/** A percentile would hide a stall, so this gives the slowest of the keys pressed while the file is saved a few times. */
async function slowestAcrossSaves(typist: Typist, type: () => Promise<number[]>): Promise<number> {
  const times: number[] = [];
  const saves = new Set([typist.savedAt()]);
  while (times.length < keys || saves.size <= SAVES) {
    times.push(...(await type()));
    saves.add(typist.savedAt());
    expect(times.length, "keys pressed while waiting for autosave").toBeLessThan(keys + 2000);
  }
  return Math.max(...times);
}

async function slowestKeys(typist: Typist): Promise<Times> {
  const stopwatch = await typist.previewStopwatch();
  return new Map([
    ["preview", await slowestAcrossSaves(typist, () => stopwatch.sample(LETTERS, LETTERS.length))],
    ["paint", await slowestAcrossSaves(typist, () => typist.type(LETTERS.length))],
  ]);
}

test("autosave", async ({ scratch }) => {
  const [large, small] = await inLargeAnd(scratch, hundredLines, slowestKeys);
  for (const end of ["paint", "preview"]) {
    const [value, baseline] = [medianOf(large, end), medianOf(small, end)];
    report({ measure: `Slowest key to ${end} while saving`, value, unit: "ms", against: "100 lines", baseline });
  }
});
