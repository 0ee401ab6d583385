/** Runs one phase of an export, rendering or writing, on several threads at once, with progress and Cancel. */
import type { ExportProgress } from "../../shared/ipc/site";

const PROGRESS_MILLISECONDS = 50;

const [NEXT, DONE, STOPPED] = [0, 1, 2];

/** The counters of one phase of an export, in memory that all its threads share. */
export type PhaseCounters = Int32Array;

const createCounters = (): PhaseCounters => new Int32Array(new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT));

/** The index of the next file to work on. No other thread is given the same one. */
export const claimNext = (counters: PhaseCounters): number => Atomics.add(counters, NEXT, 1);

export const countDone = (counters: PhaseCounters): number => Atomics.add(counters, DONE, 1);
const doneSoFar = (counters: PhaseCounters): number => Atomics.load(counters, DONE);

const stop = (counters: PhaseCounters): number => Atomics.store(counters, STOPPED, 1);
export const isStopped = (counters: PhaseCounters): boolean => Atomics.load(counters, STOPPED) === 1;

/** How the caller follows an export and cancels it. */
export interface ProgressOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: ExportProgress) => void;
}

/** Runs tasks that share one set of counters. A failure or a cancel stops them all, and is thrown once all have stopped. */
export async function runPhase<T>(
  { phase, total }: Omit<ExportProgress, "done">,
  { signal, onProgress }: ProgressOptions,
  start: (counters: PhaseCounters) => Promise<T[]>[],
): Promise<T[]> {
  signal?.throwIfAborted();
  const counters = createCounters();
  const halt = () => stop(counters);
  const report = () => onProgress?.({ phase, done: doneSoFar(counters), total });
  const timer = setInterval(report, PROGRESS_MILLISECONDS);
  signal?.addEventListener("abort", halt);
  try {
    report();
    const tasks = start(counters);
    await Promise.all(tasks.map((task) => task.catch(halt)));
    signal?.throwIfAborted();
    const results = await Promise.all(tasks);
    report();
    return results.flat();
  } finally {
    clearInterval(timer);
    signal?.removeEventListener("abort", halt);
  }
}
