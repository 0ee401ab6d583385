/**
 * One tab's use of one worker, from the main thread's side. Each loan has a message channel of its own, so nothing that
 * was meant for one tab can reach the next, and closing the channel makes the worker drop its copy of the outline.
 */
import { MessageChannel } from "node:worker_threads";
import { type BirpcReturn, createBirpc } from "birpc";
import type { OutlineInfo } from "./outline-copy";
import type { LoanMessage, SiteService, SiteServiceEvents } from "./site-service";
import type { Borrower, JobKind, RenderWorker, WorkerPool } from "./worker-pool";

/** How long a tab that is out of sight may go on with a preview or a check. Most end sooner, and the thread is kept. */
export const FINISH_MILLISECONDS = 1000;
/** How long such a tab keeps a worker after a request to its server, since a page's images and styles come next. */
export const LINGER_MILLISECONDS = 5000;

/** How long a tab that is out of sight keeps a worker: while a call is under way, and after the last has ended. */
const TERMS_OUT_OF_SIGHT: Record<JobKind, { readonly busy: number; readonly idle: number }> = {
  preview: { busy: FINISH_MILLISECONDS, idle: 0 },
  check: { busy: FINISH_MILLISECONDS, idle: 0 },
  design: { busy: FINISH_MILLISECONDS, idle: 0 },
  export: { busy: Number.POSITIVE_INFINITY, idle: 0 },
  serve: { busy: Number.POSITIVE_INFINITY, idle: LINGER_MILLISECONDS },
};

/** Where a loan gets the outline, and where the worker's events go. */
export interface OutlineSource {
  /** The outline as JSON, with every edit that was passed on before the call and none after. */
  readJson(): Promise<string>;
  info(): OutlineInfo;
  readonly events: SiteServiceEvents;
}

export type RemoteSite = BirpcReturn<SiteService, SiteServiceEvents>;

export class WorkerLoan implements Borrower {
  readonly kind: JobKind;
  readonly #pool: WorkerPool;
  readonly #channel = new MessageChannel();
  readonly #remote: RemoteSite;
  /** Calls and edits wait in the channel, in order, until the worker has been sent this. */
  #firstMessage: Promise<LoanMessage> | undefined;
  #isInSight: boolean;
  #calls = 0;
  #timer: NodeJS.Timeout | undefined;

  /** It asks the pool for a worker at its first call. */
  constructor(pool: WorkerPool, kind: JobKind, source: OutlineSource, isInSight: boolean) {
    this.kind = kind;
    this.#pool = pool;
    this.#isInSight = isInSight;
    const { port1, port2 } = this.#channel;
    const info = source.info();
    this.#remote = createBirpc<SiteService, SiteServiceEvents>(source.events, {
      post: (message) => port1.postMessage(message),
      on: (listener) => void port1.on("message", listener),
      timeout: -1,
    });
    this.#firstMessage = source.readJson().then((json) => ({ json, info, port: port2 }));
    this.#firstMessage.catch((error: Error) => this.end(error));
  }

  get isInSight(): boolean {
    return this.#isInSight;
  }

  get isBusy(): boolean {
    return this.#calls > 0;
  }

  get isWaiting(): boolean {
    return this.#firstMessage !== undefined;
  }

  get hasEnded(): boolean {
    return this.#remote.$closed;
  }

  /** The call sees every edit that was passed on before it. */
  async call<Result>(use: (remote: RemoteSite) => Promise<Result>): Promise<Result> {
    if (++this.#calls === 1) this.#applyTerms();
    try {
      if (this.isWaiting) this.#pool.request(this);
      return await use(this.#remote);
    } finally {
      if (--this.#calls === 0) {
        this.#applyTerms();
        this.#pool.serveWaiting();
      }
    }
  }

  /** Sends a message that has no reply. */
  send(use: (remote: RemoteSite) => Promise<void>): void {
    if (!this.hasEnded) void use(this.#remote);
  }

  setInSight(isInSight: boolean): void {
    if (isInSight === this.#isInSight) return;
    this.#isInSight = isInSight;
    this.#applyTerms();
  }

  receive(worker: RenderWorker): void {
    this.#firstMessage
      ?.then((message) => this.hasEnded || worker.postMessage(message, [message.port]))
      .catch((error: Error) => this.end(error));
    this.#firstMessage = undefined;
  }

  end(reason: Error): void {
    if (this.hasEnded) return;
    clearTimeout(this.#timer);
    this.#firstMessage = undefined;
    this.#remote.$close(reason);
    this.#channel.port1.close();
    this.#pool.release(this);
  }

  #applyTerms(): void {
    clearTimeout(this.#timer);
    if (this.#isInSight || this.hasEnded) return;
    const milliseconds = TERMS_OUT_OF_SIGHT[this.kind][this.isBusy ? "busy" : "idle"];
    const end = () => this.end(new Error("The work was stopped because its tab is out of sight."));
    if (milliseconds === 0) end();
    else if (Number.isFinite(milliseconds)) this.#timer = setTimeout(end, milliseconds);
  }
}
