/** Runs commands as a person would type them, for the tests of installing and packaging. */
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { promisify } from "node:util";
import { chromium, type Page } from "@playwright/test";
import { isolationSwitches } from "./electron";
import type { Scratch } from "./scratch";

export type CommandLine = readonly [command: string, ...args: string[]];

/** Runs a command to its end and gives what it printed. A failure's error holds its standard error. */
export async function run([command, ...args]: CommandLine, cwd: string): Promise<string> {
  return (await promisify(execFile)(command, args, { cwd, maxBuffer: 2 ** 28 })).stdout;
}

/** Starts Wedge with a command that a person would type in the scratch folder, and lends its window to `look`. */
export async function withWindowOf(
  [command, ...args]: CommandLine,
  scratch: Scratch,
  look: (page: Page) => Promise<void>,
): Promise<void> {
  const switches = [...isolationSwitches(scratch.path("user-data")), "--remote-debugging-port=0"];
  const env = { ...process.env, WEDGE_CACHE_DIR: scratch.path("cache") };
  const child = spawn(command, [...args, ...switches], { cwd: scratch.folder, env, detached: true });
  const closed = once(child, "close");
  try {
    const browser = await chromium.connectOverCDP(await debuggerAddress(child.stderr));
    const [context] = browser.contexts();
    if (!context) throw new Error("The app has no session.");
    await look(context.pages()[0] ?? (await context.waitForEvent("page")));
  } finally {
    if (child.pid && child.exitCode === null) process.kill(-child.pid, "SIGKILL");
    await closed;
  }
}

function debuggerAddress(stderr: NodeJS.ReadableStream): Promise<string> {
  return new Promise((resolve, reject) => {
    const lines: string[] = [];
    createInterface(stderr)
      .on("line", (line) => {
        lines.push(line);
        const address = /^DevTools listening on (\S+)/.exec(line)?.[1];
        if (address) resolve(address);
      })
      .on("close", () => reject(new Error(`The app did not start:\n${lines.join("\n")}`)));
  });
}
