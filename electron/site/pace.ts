/** Lets a long job share its thread with other work. */
import { setImmediate } from "node:timers/promises";

/** The longest that a long job keeps its thread from handling requests, progress and Cancel. */
const TURN_MILLISECONDS = 15;

/** Gives a function to await between steps. It lets the event loop run now and then, and throws once `signal` aborts. */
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
