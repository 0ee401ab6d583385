import crypto from "node:crypto";
import { closeSync, openSync, readSync, type Stats } from "node:fs";
import { stampOf } from "./paths";

/** Only tells versions of one file apart. Changing it takes a new version of the manifest. */
const ALGORITHM = "sha1";
const CHUNK_BYTES = 256 * 1024;

/** `hash` is quicker for a small page, but Node 18 lacks it. */
export const digestOf = (bytes: Uint8Array): string =>
  crypto.hash?.(ALGORITHM, bytes) ?? crypto.createHash(ALGORITHM).update(bytes).digest("hex");

/** The digests of files on disk. A file is read again only when it has changed. */
export class DiskDigests {
  readonly #known = new Map<string, { readonly stamp: string; readonly digest: string }>();
  readonly #chunk = Buffer.allocUnsafe(CHUNK_BYTES);

  of(path: string, stats: Stats): string {
    const stamp = stampOf(stats);
    const known = this.#known.get(path);
    if (known?.stamp === stamp) return known.digest;
    const digest = this.#read(path);
    this.remember(path, stamp, digest);
    return digest;
  }

  remember(path: string, stamp: string, digest: string): void {
    this.#known.set(path, { stamp, digest });
  }

  #read(path: string): string {
    const hash = crypto.createHash(ALGORITHM);
    const file = openSync(path, "r");
    try {
      for (let size = readSync(file, this.#chunk); size > 0; size = readSync(file, this.#chunk)) {
        hash.update(this.#chunk.subarray(0, size));
      }
    } finally {
      closeSync(file);
    }
    return hash.digest("hex");
  }
}
