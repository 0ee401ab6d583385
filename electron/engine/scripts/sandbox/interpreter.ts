/** QuickJS, in a memory of its own, with its clock, its time zone and its stopping in our hands. */
// biome-ignore-all lint/complexity/useLiteralKeys: brackets reach the two protected members that the heap needs.
import variant from "@jitl/quickjs-wasmfile-release-sync";
import binary from "@jitl/quickjs-wasmfile-release-sync/wasm?url&inline";
import { newQuickJSWASMModuleFromVariant, newVariant, type QuickJSContext } from "quickjs-emscripten-core";
import { createMemory, Heap } from "./heap";

/** Several hundred calls deep. Much more would overflow the host's stack before QuickJS notices. */
const MAX_STACK_BYTES = 192 * 1024;
/** QuickJS asks whether to stop after this many steps, which is minutes when each step is a slow built-in. */
const USUAL_STEPS = 10_000;
const STEPS = 50;
const CONTEXT_WORDS = 128;
/** Where `struct tm` keeps its offset from UTC, in seconds. */
const TM_GMTOFF = 36;

export interface Surroundings {
  now(): number;
  /** Minutes east of UTC at a moment. */
  zone(time: number): number;
  shouldStop(): boolean;
}

let compiled: WebAssembly.Module | undefined;

/** The C library's imports have minified names, so its two windows on the machine are known by what they call. */
function withOwnClock(imports: WebAssembly.Imports, memory: WebAssembly.Memory, around: Surroundings) {
  const localTime = (seconds: bigint, tm: number) =>
    new DataView(memory.buffer).setInt32(tm + TM_GMTOFF, around.zone(Number(seconds) * 1000) * 60, true);
  for (const library of Object.values(imports)) {
    for (const [name, imported] of Object.entries(library)) {
      if (String(imported).includes("Date.now")) library[name] = () => around.now();
      else if (String(imported).includes("getSeconds")) library[name] = localTime;
    }
  }
  return imports;
}

/** The context's countdown to the next question has just been wound up, and that gives its place away. */
function askOften(context: QuickJSContext, memory: WebAssembly.Memory, around: Surroundings): void {
  const words = new Int32Array(memory.buffer, context["ctx"].value, CONTEXT_WORDS);
  let countdown: number | undefined;
  context.runtime.setInterruptHandler(() => {
    countdown ??= words.indexOf(USUAL_STEPS);
    if (words[countdown] === USUAL_STEPS) words[countdown] = STEPS;
    return around.shouldStop();
  });
}

export async function startInterpreter(around: Surroundings): Promise<{ context: QuickJSContext; heap: Heap }> {
  const memory = createMemory();
  const quickjs = await newQuickJSWASMModuleFromVariant(
    newVariant(variant, {
      wasmMemory: memory,
      emscriptenModule: {
        instantiateWasm(imports, done) {
          compiled ??= new WebAssembly.Module(Buffer.from(binary.slice(binary.indexOf(",") + 1), "base64"));
          const instance = new WebAssembly.Instance(compiled, withOwnClock(imports, memory, around));
          done(instance);
          return instance.exports;
        },
      },
    }),
  );
  const heap = new Heap(memory, quickjs["module"]);
  const context = quickjs.newRuntime({ maxStackSizeBytes: MAX_STACK_BYTES }).newContext();
  askOften(context, memory, around);
  return { context, heap };
}
