/** The floor for key to paint: a window of the same Electron that holds nothing but a textarea. */
import { _electron } from "@playwright/test";
import { electronPath, isolationSwitches } from "../support/electron";
import type { Scratch } from "../support/scratch";
import { median, percentile, repeated } from "./figure";
import { OPTIONS } from "./options";
import { Prose } from "./prose";
import { Stopwatch } from "./stopwatch";
import { LETTERS } from "./typist";

const MAIN = `
  const { app, BrowserWindow } = require("electron");
  app.whenReady().then(() => new BrowserWindow({ width: 1280, height: 820 }).loadFile("index.html"));`;

async function measure(scratch: Scratch): Promise<number> {
  scratch.write("textarea/package.json", JSON.stringify({ name: "textarea", version: "1.0.0", main: "main.cjs" }));
  scratch.write("textarea/main.cjs", MAIN);
  scratch.write("textarea/index.html", '<!doctype html><textarea cols="80" rows="30"></textarea>');
  const args = [...isolationSwitches(scratch.path("textarea/user-data")), scratch.path("textarea")];
  const electron = await _electron.launch({ executablePath: electronPath(), args });
  try {
    const textarea = (await electron.firstWindow()).getByRole("textbox");
    await textarea.fill(new Prose().words(10));
    const stopwatch = await Stopwatch.on(textarea);
    await stopwatch.sample(LETTERS, LETTERS.length);
    return percentile(await stopwatch.sample(LETTERS, OPTIONS.keys), 0.95);
  } finally {
    await electron.close();
  }
}

let p95: Promise<number> | undefined;

/** Measured once in a run. */
export async function besideTextarea(scratch: Scratch) {
  p95 ??= repeated(() => measure(scratch)).then(median);
  return { unit: "ms", against: "a bare textarea", baseline: await p95 } as const;
}
