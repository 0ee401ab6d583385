/**
 * Rendering is synchronous. When it needs something that takes a wait (a fetch, a library that loads on first use) it
 * throws `Pending`, and `settle` starts it again after the wait. Code that catches errors must let `Pending` pass.
 */
export class Pending {
  constructor(readonly ready: Promise<unknown>) {}
}

export async function settle<T>(work: () => T): Promise<T> {
  for (;;) {
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof Pending)) throw thrown;
      await thrown.ready;
    }
  }
}

/** Starts `load` on the first call. Calls throw `Pending` until it ends, then give its value or throw its error. */
export function lazy<T>(load: () => Promise<T>): () => T {
  let outcome: { value: T } | { error: unknown } | undefined;
  let loading: Promise<unknown> | undefined;
  return () => {
    if (outcome && "value" in outcome) return outcome.value;
    if (outcome) throw outcome.error;
    loading ??= load().then(
      (value) => (outcome = { value }),
      (error: unknown) => (outcome = { error }),
    );
    throw new Pending(loading);
  };
}
