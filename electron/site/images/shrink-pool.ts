/** Shares out images among threads, one for each core. They start on first need, and stop when they have no work. */
import { availableParallelism, totalmem } from "node:os";
import { type ShrinkThread, startShrinkThread } from "./shrink-thread";

/** A thread holds some 200 MB while it works, and the machine has more to do than this. */
const MEMORY_PER_THREAD = 1024 ** 3;
const IDLE_MILLISECONDS = 3000;

/** How many images are shrunk at once. `WEDGE_THREADS` overrides it. */
export function shrinkThreadCount(): number {
  const chosen = Number(process.env.WEDGE_THREADS);
  if (chosen >= 1) return Math.floor(chosen);
  const memory = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  return Math.max(1, Math.min(availableParallelism(), Math.floor(memory / MEMORY_PER_THREAD)));
}

const idle: ShrinkThread[] = [];
const waiting: (() => void)[] = [];
let busy = 0;
let idleTimer: NodeJS.Timeout | undefined;

function stopIdleThreads(): void {
  for (const thread of idle.splice(0)) thread.stop();
}

/** Runs `work` once a thread is free. A thread that has failed is not used again. */
export async function withShrinkThread<T>(work: (thread: ShrinkThread) => Promise<T>): Promise<T> {
  if (busy < shrinkThreadCount()) busy++;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  let thread: ShrinkThread | undefined;
  try {
    thread = idle.pop() ?? startShrinkThread();
    const result = await work(thread);
    idle.push(thread);
    return result;
  } catch (error) {
    thread?.stop();
    throw error;
  } finally {
    clearTimeout(idleTimer);
    idleTimer = setTimeout(stopIdleThreads, IDLE_MILLISECONDS).unref();
    // The next in line takes over this one's place among the busy.
    const next = waiting.shift();
    if (next) next();
    else busy--;
  }
}
