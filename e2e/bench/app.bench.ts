import { expect, test } from "../support/test";
import { median, repeated, report } from "./figure";
import { besideOpening, opening } from "./opening";
import { OPTIONS } from "./options";
import { hundredLines, largeBlog, tenPages } from "./shapes";
import { besideTextarea } from "./textarea";
import { LETTERS, type Times, Typist } from "./typist";

const { keys } = OPTIONS;
const SAVES = 3;

const timeOf = (times: Times, name: string) => times.get(name) ?? Number.NaN;

test("open", async ({ scratch }) => report(await opening(scratch, largeBlog)));

test("keys", async ({ scratch }) => {
  const textarea = await besideTextarea(scratch);
  const small = await Typist.session(scratch, hundredLines, (typist) => typist.timeKeys(keys));
  const large = await Typist.session(scratch, largeBlog, (typist) => typist.timeKeys(keys));
  for (const [name, value] of large) {
    const measure = `${name} to paint, p95`;
    report(
      { measure, value, ...textarea, atMost: 1.5 },
      { measure, value, unit: "ms", against: "100 lines", baseline: timeOf(small, name), atMost: 1.2 },
    );
  }
});

test("preview", async ({ scratch }) => {
  const textarea = await besideTextarea(scratch);
  const baseline = await Typist.session(scratch, tenPages, (typist) => typist.timePreview(keys));
  const value = await Typist.session(scratch, largeBlog, (typist) => typist.timePreview(keys));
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
    report({ measure, value: median(rounds.map((times) => timeOf(times, measure))), ...open });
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

async function slowestKeys(typist: Typist) {
  const stopwatch = await typist.previewStopwatch();
  const preview = await slowestAcrossSaves(typist, () => stopwatch.sample(LETTERS, LETTERS.length));
  return { preview, paint: await slowestAcrossSaves(typist, () => typist.type(LETTERS.length)) };
}

test("autosave", async ({ scratch }) => {
  const small = await Typist.session(scratch, hundredLines, slowestKeys);
  const large = await Typist.session(scratch, largeBlog, slowestKeys);
  const beside = { unit: "ms", against: "100 lines" } as const;
  report(
    { measure: "Slowest key to paint while saving", value: large.paint, baseline: small.paint, ...beside },
    { measure: "Slowest key to preview while saving", value: large.preview, baseline: small.preview, ...beside },
  );
});
