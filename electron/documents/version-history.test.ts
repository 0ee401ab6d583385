import { expect, test } from "vitest";
import type { Version } from "../../shared/ipc/documents";
import { appWith } from "./app.test-support";
import { versionsToRemove } from "./version-history";

const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];

/** Adds versions one by one, thinning each time. */
function keptOf(versions: Version[]): Version[] {
  let kept: Version[] = [];
  for (const version of versions) {
    kept.unshift(version);
    const gone = versionsToRemove(kept, version.time);
    kept = kept.filter((candidate) => !gone.includes(candidate));
  }
  return kept;
}

const every = (step: number, length: number, reason: Version["reason"] = "edited", from = 0): Version[] =>
  Array.from({ length }, (_, index) => ({ time: from + index * step, reason }));

test("two years of versions thin to few, from the very first to the very last", () => {
  const versions = every(6 * HOUR, 4 * 730);
  const kept = keptOf(versions);
  expect(kept.length).toBeLessThan(110);
  expect([kept.at(-1), kept[0]]).toEqual([versions[0], versions.at(-1)]);
  const now = kept[0]?.time ?? 0;
  expect(kept.filter(({ time }) => now - time < 30 * DAY).length).toBeGreaterThanOrEqual(30);
});

test("every version of the last hour stays", () => {
  expect(keptOf(every(2 * MINUTE, 29))).toHaveLength(29);
});

test("discarded work outlasts the routine versions around it", () => {
  const discarded: Version = { time: 5 * MINUTE, reason: "discarded" };
  expect(keptOf([...every(0, 1), discarded, ...every(HOUR, 24 * 20, "edited", HOUR)])).toContain(discarded);
});

test("a program that rewrites the file every second does not fill the disk", () => {
  expect(keptOf(every(1000, 1800, "outside")).length).toBeLessThan(70);
});

test("restoring a version saves it, and keeps the one that it replaced", async () => {
  const { app, tab } = await appWith("One\n  Two");
  tab.edit([{ kind: "splice", at: { parent: [0], index: 0 }, remove: 1, insert: [] }]);
  await tab.settle();
  const [opened] = await app.store.versions(tab.id);
  await app.store.restore(tab.id, opened?.time ?? 0);
  await tab.settle();
  expect(await app.read("a.opml")).toBe("One\n  Two");
  expect(await tab.history()).toEqual(["One", "One\n  Two"]);
});
