import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** The files that a command line names. Run from source, Electron is given the app's own folder ahead of them. */
export function filesAmong(args: readonly string[], { hasAppFolder = false }): string[] {
  return args
    .filter((arg) => !arg.startsWith("-"))
    .slice(hasAppFolder ? 1 : 0)
    .map((arg) => (arg.startsWith("file://") ? fileURLToPath(arg) : resolve(arg)));
}
