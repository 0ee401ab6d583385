/** Starts a thread that shrinks images. */
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { createBirpc } from "birpc";
import type { shrink } from "./shrink";

export interface ShrinkThread {
  readonly shrink: typeof shrink;
  stop(): void;
}

/** The thread keeps its process alive only while it has work. */
export function startShrinkThread(): ShrinkThread {
  const worker = new Worker(join(__dirname, "shrink.worker.cjs"));
  const remote = createBirpc<Pick<ShrinkThread, "shrink">>(
    {},
    { post: (message) => worker.postMessage(message), on: (listener) => worker.on("message", listener), timeout: -1 },
  );
  worker.on("error", (error) => remote.$close(error));
  worker.on("exit", () => remote.$close(new Error("Its thread stopped.")));
  return {
    shrink(job) {
      worker.ref();
      return remote.shrink(job).finally(() => worker.unref());
    },
    stop: () => void worker.terminate(),
  };
}
