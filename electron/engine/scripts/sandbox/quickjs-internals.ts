/**
 * Starts QuickJS, and holds all that Wedge assumes about its insides: the imports of its WebAssembly, the layout of
 * its memory, its countdown to the interrupt handler, and the wording of its errors. None of that is promised by the
 * library, so its version is pinned, and quickjs-internals.test.ts fails when an assumption stops holding.
 */
// biome-ignore-all lint/complexity/useLiteralKeys: brackets reach two protected members of the library.
import variant from "@jitl/quickjs-wasmfile-release-sync";
import binary from "@jitl/quickjs-wasmfile-release-sync/wasm?url&inline";
import { newQuickJSWASMModuleFromVariant, newVariant, type QuickJSContext } from "quickjs-emscripten-core";
import { LIMITS } from "../../../../shared/limits";
import type { Failure } from "./protocol";

/** Emscripten lays memory out as static data, a stack of this size, and then the heap. */
const STACK_BYTES = 5 * 1024 * 1024;
/** Covers the allocator's own headers on either side of a block. */
const MARGIN_BYTES = 4096;
const PAGE_BYTES = 64 * 1024;

interface Allocator {
  _malloc(bytes: number): number;
  _free(address: number): void;
}

/** A copy of the memory that is in use, which is the whole state of an interpreter that is not running. */
export type HeapSnapshot = readonly { readonly address: number; readonly bytes: Uint8Array }[];

/** The memory has a fixed size, which is how the limit is kept: QuickJS cannot count its own blocks in WebAssembly. */
function createMemory(): WebAssembly.Memory {
  const pages = (LIMITS.scriptBytes + STACK_BYTES) / PAGE_BYTES;
  return new WebAssembly.Memory({ initial: pages, maximum: pages });
}

/** An interpreter's memory. Restoring a snapshot takes microseconds, and undoes everything that scripts have done. */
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

  capture(): HeapSnapshot {
    // No gap is as large as this, so the block comes from the end of what is in use.
    const end = this.#probe(LIMITS.scriptBytes / 2) || this.#bytes.length;
    const part = (address: number, to: number) => ({ address, bytes: this.#bytes.slice(address, to + MARGIN_BYTES) });
    return [part(0, this.#start - STACK_BYTES), part(this.#start - MARGIN_BYTES, end)];
  }

  restore(snapshot: HeapSnapshot): void {
    for (const { address, bytes } of snapshot) this.#bytes.set(bytes, address);
  }

  /** Where a block of this size would go, or 0. */
  #probe(bytes: number): number {
    const address = this.allocator._malloc(bytes);
    this.allocator._free(address);
    return address;
  }
}

/** Where `struct tm` keeps its offset from UTC, in seconds. */
const TM_GMTOFF = 36;

/** What the interpreter asks of its owner while a script runs. */
export interface InterpreterHooks {
  now(): number;
  /** Minutes east of UTC at a moment. */
  zone(time: number): number;
  shouldStop(): boolean;
}

/**
 * Replaces the two imports through which the C library reads the machine's clock and time zone. Their names are
 * minified, so they are recognised by their source.
 */
function withOwnClock(imports: WebAssembly.Imports, memory: WebAssembly.Memory, hooks: InterpreterHooks) {
  const localTime = (seconds: bigint, tm: number) =>
    new DataView(memory.buffer).setInt32(tm + TM_GMTOFF, hooks.zone(Number(seconds) * 1000) * 60, true);
  for (const library of Object.values(imports)) {
    for (const [name, imported] of Object.entries(library)) {
      if (String(imported).includes("Date.now")) library[name] = () => hooks.now();
      else if (String(imported).includes("getSeconds")) library[name] = localTime;
    }
  }
  return imports;
}

/** QuickJS asks whether to stop after this many steps, which takes minutes when each step is a slow built-in. */
const USUAL_STEPS = 10_000;
const STEPS = 50;
/** How much of the context's C structure is searched for the countdown. */
const CONTEXT_WORDS = 128;

/**
 * Makes QuickJS ask `shouldStop` every `STEPS` steps. It resets its countdown just before it calls the handler, so the
 * countdown is the word of the context that holds `USUAL_STEPS` at that moment.
 */
function interruptOften(context: QuickJSContext, memory: WebAssembly.Memory, hooks: InterpreterHooks): void {
  const words = new Int32Array(memory.buffer, context["ctx"].value, CONTEXT_WORDS);
  let countdown: number | undefined;
  context.runtime.setInterruptHandler(() => {
    countdown ??= words.indexOf(USUAL_STEPS);
    if (words[countdown] === USUAL_STEPS) words[countdown] = STEPS;
    return hooks.shouldStop();
  });
}

/** Allows several hundred nested calls. Much more would overflow the host's stack before QuickJS notices. */
const MAX_STACK_BYTES = 192 * 1024;

let compiled: WebAssembly.Module | undefined;

export async function startInterpreter(hooks: InterpreterHooks): Promise<{ context: QuickJSContext; heap: Heap }> {
  const memory = createMemory();
  const quickjs = await newQuickJSWASMModuleFromVariant(
    newVariant(variant, {
      wasmMemory: memory,
      emscriptenModule: {
        instantiateWasm(imports, done) {
          compiled ??= new WebAssembly.Module(Buffer.from(binary.slice(binary.indexOf(",") + 1), "base64"));
          const instance = new WebAssembly.Instance(compiled, withOwnClock(imports, memory, hooks));
          done(instance);
          return instance.exports;
        },
      },
    }),
  );
  const heap = new Heap(memory, quickjs["module"]);
  const context = quickjs.newRuntime({ maxStackSizeBytes: MAX_STACK_BYTES }).newContext();
  interruptOften(context, memory, hooks);
  return { context, heap };
}

/** The name under which a script appears in stack traces. */
export const scriptFile = (id: number): string => `script-${id}`;

const FRAME = /script-(\d+):(\d+)/;

/** Plainer words for two of QuickJS's syntax errors, which do not say what is wrong. */
const PLAINER = new Map([
  ["unexpected token in expression: ''", "it ends too early; close each bracket within the same script"],
  ["unexpected character", "unexpected character, such as a curly quote where a straight one belongs"],
]);

export const limitFailure = (cause: Failure["cause"]): Failure => ({ cause, message: "" });

/** Reads what a script threw. QuickJS reports its limits as ordinary errors, known only by their messages. */
export function failureOf(thrown: unknown): Failure {
  if (typeof thrown !== "object" || !thrown || !("message" in thrown)) {
    return { cause: "error", message: typeof thrown === "string" ? thrown : String(JSON.stringify(thrown)) };
  }
  const [, id, line] = FRAME.exec("stack" in thrown ? String(thrown.stack) : "") ?? [];
  const at = id ? { id: Number(id), line: Number(line) - 1 } : undefined;
  const message = String(thrown.message);
  if (message === "out of memory" || message === "string too long") return { ...limitFailure("memory"), at };
  if (message === "stack overflow") return { ...limitFailure("depth"), at };
  const kind = "name" in thrown && thrown.name !== "Error" ? `${thrown.name}: ` : "";
  return { cause: "error", message: kind + (PLAINER.get(message) ?? message), at };
}
