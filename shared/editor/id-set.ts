/** The set in which the editor keeps the ids of folded and hidden headlines. */

import type { HeadlineId } from "../outline/headline";

const IDS_PER_CHUNK = 2048;

/** An immutable set of ids. A changed copy shares every chunk that it does not touch, so one fold costs little. */
export class IdSet {
  static readonly EMPTY = new IdSet([]);

  private constructor(private readonly chunks: readonly (Uint8Array | undefined)[]) {}

  has(id: HeadlineId): boolean {
    return this.chunks[Math.floor(id / IDS_PER_CHUNK)]?.[id % IDS_PER_CHUNK] === 1;
  }

  *[Symbol.iterator](): Iterator<HeadlineId> {
    for (const [index, chunk] of this.chunks.entries()) {
      if (!chunk) continue;
      for (let at = chunk.indexOf(1); at >= 0; at = chunk.indexOf(1, at + 1)) yield index * IDS_PER_CHUNK + at;
    }
  }

  with(ids: Iterable<HeadlineId>): IdSet {
    return this.setting(ids, true);
  }

  without(ids: Iterable<HeadlineId>): IdSet {
    return this.setting(ids, false);
  }

  /** Adds or removes the ids. Returns this same set when nothing changes. */
  setting(ids: Iterable<HeadlineId>, present: boolean): IdSet {
    let chunks: (Uint8Array | undefined)[] | undefined;
    for (const id of ids) {
      if (this.has(id) === present) continue;
      chunks ??= this.chunks.slice();
      const index = Math.floor(id / IDS_PER_CHUNK);
      let chunk = chunks[index];
      if (!chunk || chunk === this.chunks[index]) {
        chunk = chunk?.slice() ?? new Uint8Array(IDS_PER_CHUNK);
        chunks[index] = chunk;
      }
      chunk[id % IDS_PER_CHUNK] = present ? 1 : 0;
    }
    return chunks ? new IdSet(chunks) : this;
  }
}
