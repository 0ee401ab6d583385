/** IPC in the main process. Each request is checked for its sender and its shape before a handler sees it. */
import type { IpcMainInvokeEvent, WebContents } from "electron";
import * as v from "valibot";
import { messageOf } from "../../shared/errors";
import {
  type CheckedPayload,
  type EventName,
  type Events,
  type Reply,
  type RequestName,
  type RequestResult,
  requests,
} from "../../shared/ipc";
import { EVENT_CHANNEL, REQUEST_CHANNEL } from "../../shared/ipc/channels";
import { WINDOW_ORIGIN } from "./addresses";

/** The only way in from the window and the only way out to it. */
export class Gateway {
  readonly #contents: WebContents;
  readonly #handlers = new Map<unknown, (payload: unknown) => unknown>();
  /** Events that wait for the window to listen. Undefined once it does. */
  #queue: [EventName, unknown][] | undefined = [];

  constructor(contents: WebContents) {
    this.#contents = contents;
    contents.ipc.handle(REQUEST_CHANNEL, (event, name, payload) => this.#receive(event, name, payload));
    const hold = () => {
      this.#queue ??= [];
    };
    contents.on("render-process-gone", hold);
    contents.on("did-navigate", hold);
  }

  get isWindowListening(): boolean {
    return !this.#queue;
  }

  /** The handler is called at once, so handlers start in the order of their requests. */
  handle<Name extends RequestName>(
    name: Name,
    handler: (payload: CheckedPayload<Name>) => Reply<Name> | Promise<Reply<Name>>,
  ): void {
    this.#handlers.set(name, (payload) => {
      const checked = v.safeParse(requests[name], payload);
      if (!checked.success) throw new Error(`The request "${name}" is malformed: ${checked.issues[0].message}`);
      return handler(checked.output);
    });
  }

  send<Name extends EventName>(name: Name, payload: Events[Name]): void {
    if (this.#queue) this.#queue.push([name, payload]);
    else if (!this.#contents.isDestroyed()) this.#contents.send(EVENT_CHANNEL, name, payload);
  }

  async #receive(
    { senderFrame }: IpcMainInvokeEvent,
    name: unknown,
    payload: unknown,
  ): Promise<RequestResult<unknown>> {
    if (senderFrame !== this.#contents.mainFrame || senderFrame.origin !== WINDOW_ORIGIN) {
      return { failure: "Only Wedge's own window may make requests." };
    }
    const handler = this.#handlers.get(name);
    if (!handler) return { failure: `There is no request named "${String(name)}".` };
    if (name === "window:ready") this.#release();
    try {
      return { value: await handler(payload) };
    } catch (error) {
      return { failure: messageOf(error) };
    }
  }

  #release(): void {
    for (const [name, payload] of this.#queue ?? []) this.#contents.send(EVENT_CHANNEL, name, payload);
    this.#queue = undefined;
  }
}
