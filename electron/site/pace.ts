import { setImmediate } from "node:timers/promises";

/** The longest that a long job keeps its thread from previews, requests and Cancel. */
const TURN_MILLISECONDS = 15;

/** Await the result between the steps of a long job: now and then it lets the event loop run, and it obeys `signal`. */
export function pace(signal?: AbortSignal): () => Promise<void> | undefined {
  let turnEnds = performance.now() + TURN_MILLISECONDS;
  return () => {
    signal?.throwIfAborted();
    if (performance.now() < turnEnds) return undefined;
    return setImmediate().then(() => {
      turnEnds = performance.now() + TURN_MILLISECONDS;
    });
  };
}
