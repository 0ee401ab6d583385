/** Starts the app from plain Node, for `wedge [FILE...]` and `npm start`. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import path from "node:path";
import { messageOf } from "../../shared/errors";
import { findElectron } from "./find-electron";
import { hasDisplay, howToInstall, missingLibraryPackages } from "./system";

// The build scripts use these too, through `dist/launch.cjs`.
export { isFallback } from "./fallback";
export { findElectron, hasDisplay, howToInstall, missingLibraryPackages };

const FORWARDED_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Runs the app until it quits, and gives its exit status. The arguments are files to open and Electron's switches.
 * If the app cannot start, the cause goes to standard error and the status is 1.
 */
export async function openApp(args: readonly string[]): Promise<number> {
  try {
    return await runApp(usableElectron(), args);
  } catch (error) {
    console.error(messageOf(error));
    return 1;
  }
}

function usableElectron(): string {
  if (!hasDisplay()) {
    throw new Error("There is no display to open Wedge on. To build a site without one, run: wedge export FILE DIR");
  }
  const electron = findElectron();
  const packages = missingLibraryPackages(electron);
  if (packages.length > 0) throw new Error(`Electron needs system libraries. ${howToInstall(packages)}`);
  return electron;
}

async function runApp(electron: string, args: readonly string[]): Promise<number> {
  const packageFolder = path.dirname(__dirname);
  // Chromium refuses to start its sandbox as root.
  const switches = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  // The terminals of some editors set this, and it turns Electron into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  // Listening comes first, or a signal just after the start would leave the app running without its command.
  const forward = (signal: NodeJS.Signals) => app.kill(signal);
  for (const signal of FORWARDED_SIGNALS) process.on(signal, forward);
  const app = spawn(electron, [...switches, packageFolder, ...args], { stdio: "inherit", env });
  try {
    await once(app, "exit");
  } finally {
    for (const signal of FORWARDED_SIGNALS) process.off(signal, forward);
  }
  return app.signalCode ? 128 + constants.signals[app.signalCode] : (app.exitCode ?? 1);
}
