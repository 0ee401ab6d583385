/** What each kind of host must be able to do, and what it is given to do it with. */
import { createReadStream, readFileSync } from "node:fs";
import type { PublishProgress } from "../../shared/ipc/publish";
import { type Content, type FarEnd, type LocalFile, type Plan, type PlanOptions, sizeOf } from "./plan";
import type { Watchdog } from "./watchdog";

/** ssh2 splits a write of more than 31,952 bytes for any server but OpenSSH, and sends the rest late and out of order. */
const CHUNK_BYTES = 30 * 1024;

/** One connection to a host. After a fault it is dropped, and a new one is made. */
export interface Host extends Pick<PlanOptions, "holds" | "permanent"> {
  /** The site's files as this host needs them, if that differs. */
  adapt?(files: readonly LocalFile[]): readonly LocalFile[];
  /** Lists the far end and reads its record, changing nothing. `folders` are those that the site needs. */
  list(folders: ReadonlySet<string>): Promise<FarEnd & { readonly siteUrl?: string }>;
  /** Carries out a plan that was made from `list`. */
  apply(plan: Plan): Promise<void>;
  /** After `list`, makes sure that `apply` would be allowed, and leaves the site as it is. */
  tryWriting(): Promise<void>;
}

/** What a host works with. It closes its sockets when the watchdog's signal is aborted. */
export interface Connection {
  readonly watchdog: Watchdog;
  /** The password, token or passphrase. */
  readonly secret?: string;
  /** The site's folder may be made if it is missing. */
  readonly creates?: boolean;
  /** The outline's folder. */
  readonly outlineFolder: string;
  /** A folder on this machine that is kept for this destination, and that nothing else is using. */
  readonly cache: string;
  onProgress(progress: PublishProgress): void;
  /** Something that the person should be told while the work goes on. */
  onNotice(text: string): void;
  /** A file is in its place. The next connection of this run need not send it again. */
  onSent(file: LocalFile, tag: string): void;
}

export const bytesOf = (content: Content): Buffer => (Buffer.isBuffer(content) ? content : readFileSync(content.path));

/** The content in pieces small enough for any SFTP server, and for progress to be smooth. */
export async function* chunksOf(content: Content): AsyncGenerator<Buffer> {
  if (sizeOf(content) > CHUNK_BYTES && !Buffer.isBuffer(content)) {
    return yield* createReadStream(content.path, { highWaterMark: CHUNK_BYTES });
  }
  const bytes = bytesOf(content);
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
}

/** The chunks for a stream. Each one that the stream takes is progress, and a sign of life. */
export async function* watchedChunksOf(content: Content, watchdog: Watchdog, onBytes?: (soFar: number) => void) {
  let soFar = 0;
  for await (const chunk of chunksOf(content)) {
    yield chunk;
    watchdog.alive();
    soFar += chunk.length;
    onBytes?.(soFar);
  }
}

/** Does the work for each item, `width` at a time. After a failure it starts no more. */
export async function inParallel<T>(items: Iterable<T>, width: number, work: (item: T) => Promise<unknown>) {
  const queue = (function* () {
    yield* items;
  })();
  // A loop that ends by a throw closes the generator, which ends the other loops too.
  const takeTurns = async () => {
    for (const item of queue) await work(item);
  };
  await Promise.all(Array.from({ length: width }, takeTurns));
}

/** Counts the files and bytes that have been sent, and reports them. */
export class SendingMeter {
  #files = 0;
  readonly #totalFiles: number;
  #bytes = 0;
  readonly #totalBytes: number;

  constructor(
    files: readonly LocalFile[],
    private readonly connection: Connection,
  ) {
    this.#totalFiles = files.length;
    this.#totalBytes = files.reduce((sum, { content }) => sum + sizeOf(content), 0);
    this.#report();
  }

  /** `send` is given a function to call with how many of the content's bytes have gone so far. */
  async count<T>({ content }: LocalFile, send: (onBytes: (soFar: number) => void) => Promise<T>): Promise<T> {
    let counted = 0;
    const onBytes = (soFar: number) => {
      this.#bytes += soFar - counted;
      counted = soFar;
      this.#report();
    };
    const result = await send(onBytes);
    this.#files++;
    onBytes(sizeOf(content));
    return result;
  }

  #report(): void {
    const files = { done: this.#files, total: this.#totalFiles };
    this.connection.onProgress({ step: "Sending", files, bytes: { done: this.#bytes, total: this.#totalBytes } });
  }
}
