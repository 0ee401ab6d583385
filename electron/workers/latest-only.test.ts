import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { GIVE_UP_MILLISECONDS, LatestOnly, PATIENCE_MILLISECONDS } from "./latest-only";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function setUp() {
  const started: string[] = [];
  let interrupt = (_reason: Error) => {};
  const queue = new LatestOnly<string>((reason) => interrupt(reason));
  const run = (name: string, milliseconds: number) =>
    queue.run(
      () =>
        new Promise((resolve, reject) => {
          started.push(name);
          interrupt = reject;
          setTimeout(resolve, milliseconds, name);
        }),
    );
  return { started, run };
}

test("of the jobs that come during another, only the last runs", async () => {
  const { started, run } = setUp();
  const results = Promise.all([run("a", 10), run("b", 10), run("c", 10)]);
  await vi.advanceTimersByTimeAsync(20);
  expect(await results).toEqual(["a", undefined, "c"]);
  expect(started).toEqual(["a", "c"]);
});

test("a job that hangs gives way to the next", async () => {
  const { run } = setUp();
  const results = Promise.all([run("hangs", 2 * GIVE_UP_MILLISECONDS), run("next", 10)]);
  await vi.advanceTimersByTimeAsync(PATIENCE_MILLISECONDS + 10);
  expect(await results).toEqual([undefined, "next"]);
});

test("a slow job is left to finish while nothing waits for it", async () => {
  const result = setUp().run("slow", 2 * PATIENCE_MILLISECONDS);
  await vi.advanceTimersByTimeAsync(2 * PATIENCE_MILLISECONDS);
  expect(await result).toBe("slow");
});

test("a job that never ends fails with the limit's name", async () => {
  const failure = setUp()
    .run("hangs", 2 * GIVE_UP_MILLISECONDS)
    .catch(String);
  await vi.advanceTimersByTimeAsync(GIVE_UP_MILLISECONDS);
  expect(await failure).toContain("not ready after 60 seconds");
});
