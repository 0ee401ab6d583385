import { LIMITS } from "../../../../shared/limits";

/** Emscripten lays memory out as static data, a stack of this size, and then the heap. */
const STACK_BYTES = 5 * 1024 * 1024;
/** Covers the allocator's own headers on either side of a block. */
const MARGIN_BYTES = 4096;
const PAGE_BYTES = 64 * 1024;

interface Allocator {
  _malloc(bytes: number): number;
  _free(address: number): void;
}

/** All that an idle interpreter knows. */
export type Image = readonly { readonly address: number; readonly bytes: Uint8Array }[];

/** Its fixed size is the limit on memory: QuickJS cannot count its own blocks in WebAssembly. */
export function createMemory(): WebAssembly.Memory {
  const pages = (LIMITS.scriptBytes + STACK_BYTES) / PAGE_BYTES;
  return new WebAssembly.Memory({ initial: pages, maximum: pages });
}

/** An interpreter's memory. Copying an image back takes microseconds, and undoes everything that scripts have done. */
export class Heap {
  readonly #bytes: Uint8Array;
  readonly #start: number;

  /** Call before anything is allocated. */
  constructor(
    memory: WebAssembly.Memory,
    readonly allocator: Allocator,
  ) {
    this.#bytes = new Uint8Array(memory.buffer);
    this.#start = this.#probe(1);
  }

  hasRoomFor(bytes: number): boolean {
    return this.#probe(bytes) !== 0;
  }

  capture(): Image {
    // No gap is as large as this, so the block comes from the end of what is in use.
    const end = this.#probe(LIMITS.scriptBytes / 2) || this.#bytes.length;
    const part = (address: number, to: number) => ({ address, bytes: this.#bytes.slice(address, to + MARGIN_BYTES) });
    return [part(0, this.#start - STACK_BYTES), part(this.#start - MARGIN_BYTES, end)];
  }

  restore(image: Image): void {
    for (const { address, bytes } of image) this.#bytes.set(bytes, address);
  }

  /** Where a block of this size would go, or 0. */
  #probe(bytes: number): number {
    const address = this.allocator._malloc(bytes);
    this.allocator._free(address);
    return address;
  }
}
