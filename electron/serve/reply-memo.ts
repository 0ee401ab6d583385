import type { BytesReply } from "./reply";

const MAX_BYTES = 64 * 1024 * 1024;
/** Roughly what an entry takes beside its address and body. */
const ENTRY_BYTES = 512;

/** Replies by request target. Visitors choose the targets, so it starts afresh when it grows too large. */
export class ReplyMemo {
  readonly #entries = new Map<string, { readonly reply: BytesReply; readonly expires: number }>();
  #bytes = 0;

  get(target: string): BytesReply | undefined {
    const entry = this.#entries.get(target);
    return entry && performance.now() < entry.expires ? entry.reply : undefined;
  }

  set(target: string, reply: BytesReply, milliseconds: number): void {
    if (this.#bytes > MAX_BYTES) {
      this.#entries.clear();
      this.#bytes = 0;
    }
    if (!this.#entries.has(target)) this.#bytes += target.length + reply.body.length + ENTRY_BYTES;
    this.#entries.set(target, { reply, expires: performance.now() + milliseconds });
  }
}
