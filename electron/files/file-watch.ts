import { statSync } from "node:fs";
import { stampOf } from "./paths";

/** Looking at files may take about this share of a busy server's time. */
const SHARE_OF_TIME = 1 / 20;
/** One slow look, on a busy machine, must not hide changes for long. */
const MAX_REST_MILLISECONDS = 250;

function stampAt(path: string): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats && stampOf(stats);
  } catch {
    return undefined;
  }
}

/**
 * Tells when files have changed, appeared or gone. It looks when asked, which works on every file system and for
 * editors that save by renaming, and leaves no gap between a save and the next request.
 */
export class FileWatch {
  readonly #stamps = new Map<string, string | undefined>();
  #nextLook = 0;

  /** Call before reading the file. */
  add(path: string): void {
    if (!this.#stamps.has(path)) this.#stamps.set(path, stampAt(path));
  }

  /** True once for each change. */
  hasChanged(): boolean {
    const start = performance.now();
    if (start < this.#nextLook) return false;
    let changed = false;
    for (const [path, known] of this.#stamps) {
      const stamp = stampAt(path);
      if (stamp === known) continue;
      this.#stamps.set(path, stamp);
      changed = true;
    }
    this.#nextLook = start + Math.min((performance.now() - start) / SHARE_OF_TIME, MAX_REST_MILLISECONDS);
    return changed;
  }
}
