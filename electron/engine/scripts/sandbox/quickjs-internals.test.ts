import { createHash } from "node:crypto";
import binary from "@jitl/quickjs-wasmfile-release-sync/wasm?url&inline";
import { expect, it } from "vitest";
import { LIMITS } from "../../../../shared/limits";
import { failureOf, scriptFile, startInterpreter } from "./quickjs-internals";

async function start(hooks = {}) {
  const { context, heap } = await startInterpreter({ now: () => 0, zone: () => 0, shouldStop: () => false, ...hooks });
  const evaluate = (code) => {
    const result = context.evalCode(code, scriptFile(7), { type: "global" });
    return result.error ? failureOf(result.error.consume(context.dump)) : result.value.consume(context.dump);
  };
  return { heap, evaluate };
}

it("is the build of QuickJS that the assumptions were read from", () => {
  const digest = createHash("sha256")
    .update(Buffer.from(binary.slice(binary.indexOf(",") + 1), "base64"))
    .digest("hex");
  expect(digest, "Check quickjs-internals.ts against the new build's source, then update this digest").toBe(
    "105c3bed22d457e43e3d1c3c1c6959fda62a8fe06f0fc8a985303c3a2be72232",
  );
});

it("takes the clock and the time zone from its hooks", async () => {
  const { evaluate } = await start({ now: () => 86_400_000, zone: () => 345 });
  expect(evaluate("[Date.now(), new Date().getTimezoneOffset(), new Date().getHours()]")).toEqual([
    86_400_000, -345, 5,
  ]);
});

it("asks whether to stop every few dozen steps", async () => {
  let questions = 0;
  const { evaluate } = await start({ shouldStop: () => ++questions < 0 });
  evaluate("for (let step = 0; step < 100000; step++);");
  expect(questions).toBeGreaterThanOrEqual(100_000 / 50);
});

it("goes back to a snapshot, which leaves out the stack and the free memory", async () => {
  const { heap, evaluate } = await start();
  evaluate("var kept = ['before']");
  const snapshot = heap.capture();
  expect(snapshot.reduce((size, { bytes }) => size + bytes.length, 0)).toBeLessThan(1024 * 1024);
  for (let round = 0; round < 3; round++) {
    // Each round takes more than half of the memory, so it fits only if the last one's was given back.
    expect(evaluate(`kept.push(new ArrayBuffer(${LIMITS.scriptBytes * 0.6})); JSON.extra = Symbol.for("a"); 1`)).toBe(
      1,
    );
    heap.restore(snapshot);
    expect(evaluate("[kept, typeof JSON.extra]")).toEqual([["before"], "undefined"]);
  }
});

it("has as much memory as the limit says", async () => {
  const { heap } = await start();
  expect([0.95, 1].map((share) => heap.hasRoomFor(LIMITS.scriptBytes * share))).toEqual([true, false]);
});

it.each([
  [`new ArrayBuffer(${LIMITS.scriptBytes})`, { cause: "memory" }],
  ["for (let text = 'x'; ; ) text += text", { cause: "memory" }],
  ["(function again() { again(); })()", { cause: "depth" }],
  ["1 +", { message: expect.stringContaining("it ends too early") }],
  ["“a”", { message: expect.stringContaining("curly quote") }],
  ["\n\nnull.a", { cause: "error", at: { id: 7, line: 2 } }],
  // The Quick Script window tells a function's body from a list of statements by these words.
  ["return 1", { message: "SyntaxError: return not in a function" }],
])("words the failure of %j as it is expected to", async (code, failure) => {
  expect((await start()).evaluate(code)).toMatchObject(failure);
});
