/** Hashes of content, by which an export tells whether a file has changed. */
import { createHash, hash } from "node:crypto";
import { closeSync, openSync, readSync, type Stats } from "node:fs";
import { stampOf } from "./paths";

/**
 * It only tells versions of one file apart. The export's manifest stores digests, so a change needs a new version of
 * that.
 */
const ALGORITHM = "sha1";
const CHUNK_BYTES = 256 * 1024;

export const digestOf = (bytes: Uint8Array): string => hash(ALGORITHM, bytes);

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
    const hasher = createHash(ALGORITHM);
    const file = openSync(path, "r");
    try {
      for (let size = readSync(file, this.#chunk); size > 0; size = readSync(file, this.#chunk)) {
        hasher.update(this.#chunk.subarray(0, size));
      }
    } finally {
      closeSync(file);
    }
    return hasher.digest("hex");
  }
}
