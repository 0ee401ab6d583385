/** Threads start from built files, so the tests of the sources get this in place of shrink-thread.ts. */
import type { ShrinkThread } from "./shrink-thread";

export const startShrinkThread = (): ShrinkThread => ({
  shrink: async (job) => (await import("./shrink")).shrink(job),
  stop() {},
});
