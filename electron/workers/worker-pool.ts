/**
 * The threads that render for the app, shared by all tabs. A worker is lent to one tab at a time, for one kind of job,
 * and keeps its loaded code from one loan to the next.
 */
import type { MessagePort } from "node:worker_threads";

/**
 * How many workers may be lent for each kind of job. The kinds do not share their places, so a preview never waits for
 * a check or an export, and a server never waits for an export. The second place for previews lets the tab that has
 * just been left finish its page while the next tab starts.
 */
const PLACES = { preview: 2, check: 1, design: 1, export: 2, serve: 2 };

export type JobKind = keyof typeof PLACES;

/** The pool never has more threads than this, counting those that are spare or still stopping. */
export const MAX_WORKERS = Object.values(PLACES).reduce((sum, places) => sum + places);

/** A worker that nobody has borrowed for this long is stopped, to give its memory back. */
export const SPARE_MILLISECONDS = 30_000;

/** A thread that runs `render.worker.ts`. This is the part of Node's `Worker` that the app uses. */
export interface RenderWorker {
  postMessage(message: unknown, transfer: readonly MessagePort[]): void;
  on(event: "error" | "exit", listener: (value: unknown) => void): void;
  terminate(): unknown;
}

export interface Borrower {
  readonly kind: JobKind;
  readonly isInSight: boolean;
  /** A call is under way, so the pool will not ask for the worker back. */
  readonly isBusy: boolean;
  receive(worker: RenderWorker): void;
  /** Must call the pool's `release`. Calls that are under way reject with `reason`. */
  end(reason: Error): void;
}

interface SpareWorker {
  readonly lastKind: JobKind;
  readonly timer: NodeJS.Timeout;
}

export class WorkerPool {
  readonly #spawn: () => RenderWorker;
  readonly #waiting = new Set<Borrower>();
  readonly #lent = new Map<Borrower, RenderWorker>();
  readonly #spare = new Map<RenderWorker, SpareWorker>();
  #threadCount = 0;

  constructor(spawn: () => RenderWorker) {
    this.#spawn = spawn;
  }

  /** The borrower receives a worker at once, or when a place of its kind is free. */
  request(borrower: Borrower): void {
    this.#waiting.add(borrower);
    this.serveWaiting();
  }

  /** Ends a loan or the wait for one. A busy worker is stopped, since nothing else can interrupt a page that hangs. */
  release(borrower: Borrower): void {
    const worker = this.#lent.get(borrower);
    this.#lent.delete(borrower);
    this.#waiting.delete(borrower);
    if (borrower.isBusy) worker?.terminate();
    else if (worker) this.#keepSpare(worker, borrower.kind);
    this.serveWaiting();
  }

  /** Lends what can be lent: first to the tab in sight, then in order of asking. Call when a borrower falls idle. */
  serveWaiting(): void {
    const waiting = [...this.#waiting].sort((one, other) => Number(other.isInSight) - Number(one.isInSight));
    for (const borrower of waiting) {
      const holders = [...this.#lent.keys()].filter(({ kind }) => kind === borrower.kind);
      if (holders.length < PLACES[borrower.kind]) {
        this.#lend(borrower);
        continue;
      }
      const idle = holders.filter(({ isBusy }) => !isBusy);
      const leaving = idle.find(({ isInSight }) => !isInSight) ?? idle[0];
      if (!leaving) continue;
      // Ending a loan calls this method again, which serves the rest.
      leaving.end(new Error("Another tab needs the worker."));
      return;
    }
  }

  #lend(borrower: Borrower): void {
    const worker = this.#takeSpare(borrower.kind) ?? (this.#threadCount < MAX_WORKERS ? this.#start() : undefined);
    if (!worker) return;
    this.#waiting.delete(borrower);
    this.#lent.set(borrower, worker);
    borrower.receive(worker);
  }

  /** Prefers a worker that last did the same kind of job, because the code for it is loaded and optimised. */
  #takeSpare(kind: JobKind): RenderWorker | undefined {
    const spare = [...this.#spare];
    const [worker] = spare.find(([, { lastKind }]) => lastKind === kind) ?? spare[0] ?? [];
    if (worker) this.#forgetSpare(worker);
    return worker;
  }

  #keepSpare(worker: RenderWorker, lastKind: JobKind): void {
    const timer = setTimeout(() => {
      this.#forgetSpare(worker);
      worker.terminate();
    }, SPARE_MILLISECONDS);
    this.#spare.set(worker, { lastKind, timer: timer.unref() });
  }

  #forgetSpare(worker: RenderWorker): void {
    clearTimeout(this.#spare.get(worker)?.timer);
    this.#spare.delete(worker);
  }

  #start(): RenderWorker {
    const worker = this.#spawn();
    this.#threadCount++;
    const drop = (cause: unknown) => {
      this.#forgetSpare(worker);
      const [borrower] = [...this.#lent].find(([, lent]) => lent === worker) ?? [];
      if (!borrower) return;
      this.#lent.delete(borrower);
      borrower.end(cause instanceof Error ? cause : new Error("The site's renderer stopped unexpectedly."));
    };
    worker.on("error", drop);
    worker.on("exit", (code) => {
      this.#threadCount--;
      drop(code);
      this.serveWaiting();
    });
    return worker;
  }
}
