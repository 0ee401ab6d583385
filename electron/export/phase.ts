import type { ExportProgress } from "./report";
import { createTally, doneSoFar, stop, type Tally } from "./tally";

const PROGRESS_MILLISECONDS = 50;

export interface Supervision {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: ExportProgress) => void;
}

/** Runs tasks that share a tally. A failure or a cancel stops them all, and is thrown once all have stopped. */
export async function runPhase<T>(
  { phase, total }: Omit<ExportProgress, "done">,
  { signal, onProgress }: Supervision,
  start: (tally: Tally) => Promise<T[]>[],
): Promise<T[]> {
  signal?.throwIfAborted();
  const tally = createTally();
  const halt = () => stop(tally);
  const report = () => onProgress?.({ phase, done: doneSoFar(tally), total });
  const timer = setInterval(report, PROGRESS_MILLISECONDS);
  signal?.addEventListener("abort", halt);
  try {
    report();
    const tasks = start(tally);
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
