/** A store of bytes by key in the user's cache folder, for fetched replies and thumbnails. */
import { createHash } from "node:crypto";
import { mkdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { writeAtomically } from "./atomic-write";
import { OWNER_ONLY, userCacheFolder } from "./user-cache";

/**
 * Bytes kept between runs, shared by the app and the command line. A cache only saves work, so one that cannot be read
 * or written acts as an empty one.
 */
export class CacheFolder {
  readonly #name: string;

  /** Raise `version` when the entries' format changes: each version has its own folder. */
  constructor(name: string, version: number) {
    this.#name = `${name}-v${version}`;
  }

  #fileFor(key: string): string {
    return join(userCacheFolder(), this.#name, createHash("sha256").update(key).digest("hex"));
  }

  get(key: string): Promise<Buffer | undefined> {
    return readFile(this.#fileFor(key)).catch(() => undefined);
  }

  async set(key: string, bytes: Uint8Array): Promise<void> {
    await mkdir(join(userCacheFolder(), this.#name), { recursive: true, mode: OWNER_ONLY })
      .then(() => writeAtomically(this.#fileFor(key), bytes))
      .catch(() => {});
  }
}
