import { open, stat } from "node:fs/promises";

/** Room to spare, so that typing seldom outgrows the memory. */
const GROWTH = 1.1;

const lengthOf = (pieces: readonly Uint8Array[]) => pieces.reduce((length, piece) => length + piece.length, 0);

/**
 * The memory that a file passes through on its way to and from the disk. A save writes the file once and looks at it
 * three times, and new memory for each would have the whole outline searched for garbage after every save.
 */
export class FileBuffer {
  #memory = Buffer.alloc(0);

  /** The pieces as one, until the next call. */
  join(pieces: readonly Uint8Array[]): Uint8Array {
    const whole = this.#take(lengthOf(pieces));
    let at = 0;
    for (const piece of pieces) {
      whole.set(piece, at);
      at += piece.length;
    }
    return whole;
  }

  /** Whether the file is an ordinary one with just these bytes. A read that falls short counts as a difference. */
  async holds(file: string, pieces: readonly Uint8Array[]): Promise<boolean> {
    const length = lengthOf(pieces);
    const stats = await stat(file);
    if (!stats.isFile() || stats.size !== length) return false;
    // One byte more shows a file that has grown meanwhile.
    const content = this.#take(length + 1);
    const handle = await open(file, "r");
    const { bytesRead } = await handle.read(content, 0, content.length, 0).finally(() => handle.close());
    let at = 0;
    const isNext = (piece: Uint8Array) => {
      at += piece.length;
      return content.subarray(at - piece.length, at).equals(piece);
    };
    return bytesRead === length && pieces.every(isNext);
  }

  #take(length: number): Buffer {
    if (this.#memory.length < length) this.#memory = Buffer.alloc(Math.ceil(length * GROWTH));
    return this.#memory.subarray(0, length);
  }
}
