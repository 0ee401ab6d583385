/**
 * All that the app asks of one tab's site, on the main thread. Keys pass through that thread, so every request is sent
 * on to a worker, which is borrowed from the pool on first use and kept for as long as the tab is in sight.
 */
import type { ExportOutcome, PreviewedPage, PreviewTarget } from "../../shared/ipc/site";
import type { TextChange } from "../../shared/text/change";
import type { Server } from "../serve/server";
import type { ExportJob } from "./export-runner";
import { GIVE_UP_MILLISECONDS, LatestOnly, PATIENCE_MILLISECONDS } from "./latest-only";
import type { PreviewResource } from "./previewer";
import { type OutlineSource, type RemoteSite, WorkerLoan } from "./worker-loan";
import type { JobKind, WorkerPool } from "./worker-pool";

export class SiteWorkers {
  readonly #pool: WorkerPool;
  readonly #source: OutlineSource;
  readonly #loans = new Map<JobKind, WorkerLoan>();
  readonly #previews = new LatestOnly<PreviewedPage<TextChange>>((reason) => this.#loans.get("preview")?.end(reason));
  #isInSight = false;
  #isClosed = false;
  /** What gave the page that the window was sent last. From it a new worker can answer the frame. */
  #shownTargets: readonly PreviewTarget[] | undefined;
  #runningExport: { isCancelled: boolean; timer?: NodeJS.Timeout } | undefined;
  #server: Promise<Server> | undefined;

  constructor(pool: WorkerPool, source: OutlineSource) {
    this.#pool = pool;
    this.#source = source;
  }

  /** Runs a call on this tab's worker for that kind of job. It sees every edit that was passed on before it. */
  async call<Result>(kind: JobKind, use: (remote: RemoteSite) => Promise<Result>): Promise<Result> {
    if (this.#isClosed) throw new Error("The outline was closed.");
    let loan = this.#loans.get(kind);
    if (!loan || loan.hasEnded) {
      loan = new WorkerLoan(this.#pool, kind, this.#source, this.#isInSight);
      this.#loans.set(kind, loan);
    }
    return loan.call(use);
  }

  /** `isFirst` asks for the whole body. Undefined when a later call took this one's place. */
  preview(targets: readonly PreviewTarget[], isFirst: boolean): Promise<PreviewedPage<TextChange> | undefined> {
    return this.#previews.run(async () => {
      const page = await this.call("preview", (remote) => remote.preview(targets, isFirst));
      this.#shownTargets = targets;
      return page;
    });
  }

  /** A file for the frame that shows the last page. `file` is its path in the exported site. */
  async resource(file: string): Promise<PreviewResource | undefined> {
    const targets = this.#shownTargets;
    return targets && this.call("preview", (remote) => remote.resource(file, targets));
  }

  /** Gives the worker for that kind of job back to the pool, and stops what it is doing. */
  release(kind: JobKind): void {
    this.#loans.get(kind)?.end(new Error("The work is no longer wanted."));
  }

  /** Exports the outline as it is at this call, even if the export has to wait for a worker. */
  async export(job: ExportJob): Promise<ExportOutcome> {
    if (this.#runningExport) throw new Error("This outline is being exported already.");
    this.#runningExport = { isCancelled: false };
    try {
      return await this.call("export", (remote) => remote.export(job));
    } catch (error) {
      if (this.#runningExport.isCancelled) return { kind: "cancelled" };
      throw error;
    } finally {
      clearTimeout(this.#runningExport.timer);
      this.#runningExport = undefined;
    }
  }

  /** A worker that hangs never reads the request, so it is stopped if it has not obeyed after a while. */
  cancelExport(): void {
    const [running, loan] = [this.#runningExport, this.#loans.get("export")];
    if (!running || running.isCancelled || !loan) return;
    running.isCancelled = true;
    const stop = () => loan.end(new Error("The export was cancelled."));
    if (loan.isWaiting) stop();
    else {
      loan.send((remote) => remote.cancelExport.asEvent());
      running.timer = setTimeout(stop, PATIENCE_MILLISECONDS);
    }
  }

  /** The address of a server on loopback. It listens on this thread, so it outlasts every loan, until `close`. */
  async serve(): Promise<string> {
    this.#server ??= this.#startServer();
    try {
      return (await this.#server).url;
    } catch (error) {
      this.#server = undefined;
      throw error;
    }
  }

  /** Passes a list of edits, as JSON, to each worker that holds a copy of the outline. */
  edit(json: string): void {
    for (const loan of this.#loans.values()) loan.send((remote) => remote.edit.asEvent(json));
  }

  /** Call when the source's `info` has changed. */
  updateInfo(): void {
    for (const loan of this.#loans.values()) loan.send((remote) => remote.setInfo.asEvent(this.#source.info()));
  }

  setInSight(isInSight: boolean): void {
    this.#isInSight = isInSight;
    for (const loan of this.#loans.values()) loan.setInSight(isInSight);
  }

  close(): void {
    this.#isClosed = true;
    for (const loan of this.#loans.values()) loan.end(new Error("The outline was closed."));
    // A server that failed to start has been reported by `serve`.
    this.#server?.then((server) => server.close()).catch(() => {});
  }

  async #startServer(): Promise<Server> {
    const { startServer } = await import("../serve/server");
    return startServer(
      async (hostname) => ({
        answer: (target, headers) => this.#callForRequest((remote) => remote.answer(hostname, target, headers)),
      }),
      { keepsGlobals: true },
    );
  }

  /** A page that hangs is stopped, or it would keep one of the pool's places from the other tabs' servers. */
  #callForRequest<Result>(use: (remote: RemoteSite) => Promise<Result>): Promise<Result> {
    const giveUp = () => this.#loans.get("serve")?.end(new Error("The page took too long."));
    const timer = setTimeout(giveUp, GIVE_UP_MILLISECONDS);
    return this.call("serve", use).finally(() => clearTimeout(timer));
  }
}
