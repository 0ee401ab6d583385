import { unwatchFile, watchFile } from "node:fs";
import { readdir, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { finalTarget, temporaryPrefix, writeAtomically } from "./atomic-write";
import { type DiskCopy, readDiskCopy } from "./disk-copy";
import { ifPresent } from "./file-errors";
import { History } from "./history";

/** Polling works on every kind of disk, and goes on working when the file or its folder is replaced. */
const POLL_MILLISECONDS = 400;

/** The file was changed by something else between the look at it and the write. */
export class FileChangedError extends Error {
  constructor() {
    super("Another program changed the file during the save.");
  }
}

/** The file behind a document, with its history. */
export class OutlineFile {
  readonly history: History;
  #onTouched: (() => void) | undefined;
  /** What was last read or written. Bytes equal to these need no hashing. */
  #latest: DiskCopy | undefined;

  constructor(
    readonly path: string,
    dataFolder: string,
  ) {
    this.history = new History(dataFolder, path);
  }

  /** Undefined when the file is not there. */
  async read(): Promise<DiskCopy | undefined> {
    const copy = await ifPresent(readDiskCopy(this.path));
    if (!copy || !this.#latest || Buffer.compare(copy.bytes, this.#latest.bytes) !== 0) this.#latest = copy;
    return this.#latest;
  }

  /** Writes only if the file still holds what was `seen`, checked once the new content is ready to take its place. */
  async replace(seen: DiskCopy | undefined, next: DiskCopy): Promise<void> {
    await writeAtomically(this.path, next.bytes, async () => {
      if ((await this.read())?.hash !== seen?.hash) throw new FileChangedError();
    });
    this.#latest = next;
  }

  /** A touch is only a reason to look: whether the file changed is told by its content. */
  watch(onTouched: () => void): void {
    this.#onTouched = onTouched;
    watchFile(this.path, { interval: POLL_MILLISECONDS, persistent: false }, onTouched);
  }

  unwatch(): void {
    if (this.#onTouched) unwatchFile(this.path, this.#onTouched);
  }

  /** Removes the temporary files of saves that were killed. */
  async tidy(): Promise<void> {
    const file = await finalTarget(this.path);
    const names = (await ifPresent(readdir(dirname(file)))) ?? [];
    const leftOver = names.filter((name) => name.startsWith(temporaryPrefix(file)) && name.endsWith(".tmp"));
    await Promise.all(leftOver.map((name) => rm(join(dirname(file), name), { force: true })));
  }
}
