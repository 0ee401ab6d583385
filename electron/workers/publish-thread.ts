/** The main thread's side of `publish.worker.ts`. Each publication, and each test of a connection, has a thread of its own. */
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { type BirpcReturn, createBirpc } from "birpc";
import type { PublishOutcome } from "../../shared/ipc/publish";
import { PATIENCE_MILLISECONDS } from "./latest-only";
import type { PublishService, PublishThreadEvents } from "./publish.worker";

type Remote = BirpcReturn<PublishService, PublishThreadEvents>;

export class PublishThread {
  readonly #worker = new Worker(join(__dirname, "publish.worker.cjs"));
  readonly #remote: Remote;
  #isEnded = false;

  constructor(events: PublishThreadEvents) {
    this.#remote = createBirpc<PublishService, PublishThreadEvents>(events, {
      post: (message) => this.#worker.postMessage(message),
      on: (receive) => void this.#worker.on("message", receive),
      timeout: -1,
    });
    this.#worker.on("error", (error) => this.#remote.$close(error));
  }

  async call<Result>(use: (remote: Remote) => Promise<PublishOutcome<Result>>): Promise<PublishOutcome<Result>> {
    try {
      return await use(this.#remote);
    } catch (error) {
      if (this.#isEnded) return { kind: "cancelled" };
      throw error;
    }
  }

  /** A thread that hangs in a script never reads the request, so it is stopped whether or not it has obeyed. */
  async end(): Promise<void> {
    if (this.#isEnded) return;
    this.#isEnded = true;
    await Promise.race([this.#remote.cancel().catch(() => {}), sleep(PATIENCE_MILLISECONDS)]);
    this.#remote.$close();
    await this.#worker.terminate();
  }
}
