/**
 * The extra threads that render and write the pages of a large export. This file does not load the engine, so that the
 * command line can start them before it does.
 */
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { createBirpc } from "birpc";
import type { Outline } from "../../shared/outline/outline";
import { now } from "../site/clock";
import { createDiskHost, type DiskHost } from "../site/disk-host";
import type { SiteSetup } from "../site/setup";
import type { PageRenderer } from "./page-renderer";

// A thread must receive the whole outline and warm up before it helps, so one is started only for this much work.
const BYTES_PER_THREAD = 3 * 1024 * 1024;
const PAGES_PER_THREAD = 2000;
const MAX_THREADS = 4;

/** What `export.worker.ts` is started with. */
export interface ExportThreadData {
  /** An outline, or the bytes of its file. Every thread that reads the same bytes gives the headlines the same ids. */
  readonly source: Outline | Uint8Array;
  readonly setup: SiteSetup;
  readonly time: number;
}

/** A host whose clock stands still, so that all pages of an export agree on the time. */
export const hostWithFixedTime = (setup: SiteSetup, time: number): DiskHost => ({
  ...createDiskHost(setup),
  now: () => new Date(time),
});

/** `WEDGE_THREADS` overrides the number that the amount of work suggests. */
function threadsFor(suggested: number): number {
  const chosen = Number(process.env.WEDGE_THREADS);
  return chosen >= 1 ? Math.floor(chosen) : Math.min(Math.floor(suggested), availableParallelism(), MAX_THREADS);
}

/** The worker threads that help one export. A small site gets none. */
export class ExportThreads {
  /** The moment that every page of the export takes as the present. */
  readonly time = now().getTime();
  readonly renderers: PageRenderer[] = [];
  readonly #workers: Worker[] = [];

  /** Call before reading the outline, so that all threads read it at once. */
  startForFile(bytes: Uint8Array, setup: SiteSetup): void {
    this.#start(threadsFor(bytes.length / BYTES_PER_THREAD), { source: bytes, setup, time: this.time });
  }

  /** Starts any more threads that rendering this many pages is worth. */
  startForPages(pages: number, outline: Outline, setup: SiteSetup): void {
    this.#start(threadsFor(pages / PAGES_PER_THREAD), { source: outline, setup, time: this.time });
  }

  stop(): void {
    this.renderers.length = 0;
    for (const worker of this.#workers.splice(0)) void worker.terminate();
  }

  /** The export's own thread is one of the `threads`. */
  #start(threads: number, data: ExportThreadData): void {
    while (this.#workers.length < threads - 1) {
      const worker = new Worker(join(__dirname, "export.worker.cjs"), { workerData: data });
      const renderer = createBirpc<PageRenderer>(
        {},
        {
          post: (message) => worker.postMessage(message),
          on: (listener) => worker.on("message", listener),
          timeout: -1,
        },
      );
      worker.on("error", (error) => renderer.$close(error));
      worker.on("exit", () => renderer.$close(new Error("A thread of the export stopped.")));
      this.#workers.push(worker);
      this.renderers.push(renderer);
    }
  }
}
