import { type BirpcReturn, createBirpc } from "birpc";
import type { Standing } from "./mirror";
import type { Opening, Workshop, WorkshopEvents } from "./workshop";

/** The part of a `Worker` that is used here. */
interface Thread {
  postMessage(message: unknown): void;
  on(event: "message" | "error" | "exit", listener: (value: unknown) => void): void;
  terminate(): unknown;
}

export interface ThreadSource {
  spawn(): Thread;
  /** The outline as JSON, with every edit that was passed on before the call and none after. */
  snapshot(): Promise<string>;
  standing(): Standing;
  readonly events: WorkshopEvents;
}

export type Remote = BirpcReturn<Workshop, WorkshopEvents>;

interface Running {
  readonly thread: Thread;
  readonly remote: Remote;
}

/** One worker thread with a mirror of the outline. It starts on first use, and again after it has stopped. */
export class SiteThread {
  private running: Running | undefined;

  constructor(private readonly source: ThreadSource) {}

  /** Its calls see every edit that was passed on before them. */
  get remote(): Remote {
    this.running ??= this.start();
    return this.running.remote;
  }

  edit(json: string): void {
    void this.running?.remote.edit.asEvent(json);
  }

  restand(): void {
    void this.running?.remote.stand.asEvent(this.source.standing());
  }

  /** Calls that are under way reject with `reason`. */
  stop(reason: Error): void {
    this.running?.remote.$close(reason);
    this.running?.thread.terminate();
    this.running = undefined;
  }

  private start(): Running {
    const thread = this.source.spawn();
    const standing = this.source.standing();
    let held: unknown[] | undefined = [];
    const remote = createBirpc<Workshop, WorkshopEvents>(this.source.events, {
      post: (message) => (held ? held.push(message) : thread.postMessage(message)),
      on: (listener) => void thread.on("message", listener),
      timeout: -1,
    });
    const fail = (cause: unknown) => {
      if (this.running?.thread !== thread) return;
      this.stop(cause instanceof Error ? cause : new Error("The site's renderer stopped unexpectedly."));
    };
    thread.on("error", fail);
    thread.on("exit", fail);
    this.source.snapshot().then((json) => {
      const opening: Opening = { json, standing };
      for (const message of [opening, ...(held ?? [])]) thread.postMessage(message);
      held = undefined;
    }, fail);
    return { thread, remote };
  }
}
