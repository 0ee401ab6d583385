const [NEXT, DONE, STOPPED] = [0, 1, 2];

/** The counters of one phase of an export, in memory that all its threads share. */
export type Tally = Int32Array;

export const createTally = (): Tally => new Int32Array(new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT));

/** An index that no other thread has been given. */
export const claimNext = (tally: Tally): number => Atomics.add(tally, NEXT, 1);

export const countDone = (tally: Tally): number => Atomics.add(tally, DONE, 1);
export const doneSoFar = (tally: Tally): number => Atomics.load(tally, DONE);

export const stop = (tally: Tally): number => Atomics.store(tally, STOPPED, 1);
export const isStopped = (tally: Tally): boolean => Atomics.load(tally, STOPPED) === 1;
