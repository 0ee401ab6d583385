import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { createBirpc } from "birpc";
import type { Outline } from "../../shared/outline/outline";
import { now } from "../site/clock";
import { createDiskHost, type DiskHost } from "../site/disk-host";
import type { SiteSetup } from "../site/setup";
import type { Press } from "./press";

// A thread must get the whole outline and warm up before it helps, so it has to earn its start and its memory.
const BYTES_PER_THREAD = 3 * 1024 * 1024;
const PAGES_PER_THREAD = 2000;
const MAX_THREADS = 4;

export interface PressJob {
  /** An outline, or the bytes of its file. Reading gives the same ids on every thread. */
  readonly source: Outline | Uint8Array;
  readonly setup: SiteSetup;
  readonly time: number;
}

/** A host whose clock stands still, so that all pages of an export agree on the time. */
export const hostAt = (setup: SiteSetup, time: number): DiskHost => ({
  ...createDiskHost(setup),
  now: () => new Date(time),
});

function threadsFor(shares: number): number {
  const chosen = Number(process.env.WEDGE_THREADS);
  return chosen >= 1 ? Math.floor(chosen) : Math.min(Math.floor(shares), availableParallelism(), MAX_THREADS);
}

/** The worker threads that help one export. A small site gets none. */
export class Crew {
  readonly time = now().getTime();
  readonly presses: Press[] = [];
  readonly #workers: Worker[] = [];

  /** Call before reading the outline, so that all threads read it at once. */
  hireForFile(bytes: Uint8Array, setup: SiteSetup): void {
    this.#hire(threadsFor(bytes.length / BYTES_PER_THREAD), { source: bytes, setup, time: this.time });
  }

  hireForPages(pages: number, outline: Outline, setup: SiteSetup): void {
    this.#hire(threadsFor(pages / PAGES_PER_THREAD), { source: outline, setup, time: this.time });
  }

  dismiss(): void {
    this.presses.length = 0;
    for (const worker of this.#workers.splice(0)) void worker.terminate();
  }

  /** The export's own thread is one of the `threads`. */
  #hire(threads: number, job: PressJob): void {
    while (this.#workers.length < threads - 1) {
      const worker = new Worker(join(__dirname, "press.worker.cjs"), { workerData: job });
      const press = createBirpc<Press>(
        {},
        {
          post: (message) => worker.postMessage(message),
          on: (listener) => worker.on("message", listener),
          timeout: -1,
        },
      );
      worker.on("error", (error) => press.$close(error));
      worker.on("exit", () => press.$close(new Error("A thread of the export stopped.")));
      this.#workers.push(worker);
      this.presses.push(press);
    }
  }
}
