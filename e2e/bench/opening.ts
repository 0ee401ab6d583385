/** Times whole launches of the app, with no debugger attached. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { run } from "../support/command";
import { electronPath, isolationSwitches, ROOT } from "../support/electron";
import type { Scratch } from "../support/scratch";
import { type Figure, median, repeated, sideBySide } from "./figure";
import type { Shape } from "./shapes";

const PATIENCE_MILLISECONDS = 120_000;

const BARE_PARSE = `
  const { XMLParser } = require("fast-xml-parser");
  const text = require("node:fs").readFileSync(process.argv[1], "utf8");
  const start = performance.now();
  new XMLParser({ ignoreAttributes: false, maxNestedTags: 2000 }).parse(text);
  console.log(String(performance.now() - start));`;

async function timeToPaint(scratch: Scratch, selector: string, ...files: string[]): Promise<number> {
  const userData = mkdtempSync(scratch.path("user-data-"));
  // A first launch would open the tour.
  scratch.write(`${userData}/preferences.json`, JSON.stringify({ format: 1, hasStarted: true }));
  const args = [...isolationSwitches(userData), "-r", path.join(__dirname, "first-paint.cjs"), ROOT, ...files];
  const env = { ...process.env, WEDGE_CACHE_DIR: scratch.path("cache"), WEDGE_BENCH_AWAITS: selector };
  const start = performance.now();
  const app = spawn(electronPath(), args, {
    env,
    stdio: ["ignore", "pipe", "ignore"],
    detached: true,
    timeout: PATIENCE_MILLISECONDS,
    killSignal: "SIGKILL",
  });
  const closed = once(app, "close");
  for await (const line of createInterface(app.stdout)) {
    if (line !== "painted" || !app.pid) continue;
    const time = performance.now() - start;
    process.kill(-app.pid, "SIGKILL");
    await closed;
    return time;
  }
  throw new Error(`The app never showed ${selector}.`);
}

async function measure(scratch: Scratch, shape: Shape): Promise<Figure> {
  const file = scratch.write("opening/outline.opml", shape());
  const [opened, empty] = await sideBySide(
    () => timeToPaint(scratch, "[role=treeitem] [contenteditable]", file),
    () => timeToPaint(scratch, ".welcome"),
  );
  const parses = await repeated(async () => Number(await run([process.execPath, "-e", BARE_PARSE, file], ROOT)));
  return {
    measure: "Open to first editable paint, beyond an empty window",
    unit: "ms",
    value: median(opened) - median(empty),
    against: "a bare parse",
    baseline: median(parses),
    atMost: 2,
  };
}

const measured = new Map<Shape, Figure>();

/** Measured once in a run for each shape. */
export async function opening(scratch: Scratch, shape: Shape): Promise<Figure> {
  const figure = measured.get(shape) ?? (await measure(scratch, shape));
  measured.set(shape, figure);
  return figure;
}

export async function besideOpening(scratch: Scratch, shape: Shape) {
  return { unit: "ms", against: "opening it", baseline: (await opening(scratch, shape)).value, atMost: 1 } as const;
}
