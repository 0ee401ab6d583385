/** What the build scripts share: the project's paths, and how to run its tools. */
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const DIST = path.join(ROOT, "dist");

/** @param {string} file */
export const readJson = (file) => JSON.parse(readFileSync(file, "utf8"));

/** @param {string} name */
export const packageFolder = (name) => path.join(ROOT, "node_modules", name);

/**
 * Every file under a folder of the project, as sorted paths from the root with forward slashes.
 * @param {string} folder
 * @returns {string[]}
 */
export function filesUnder(folder) {
  return readdirSync(path.join(ROOT, folder), { withFileTypes: true })
    .flatMap((entry) => (entry.isDirectory() ? filesUnder(`${folder}/${entry.name}`) : [`${folder}/${entry.name}`]))
    .sort();
}

/**
 * Runs a command in the project's root. If it fails, so does this process, with the same status.
 * @param {string[]} commandLine
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
export function run([command = "", ...args], options) {
  const { error, status } = spawnSync(command, args, { cwd: ROOT, stdio: "inherit", ...options });
  if (error) throw new Error(`Could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * The command line for a package's own command, which needs neither a shell nor a PATH.
 * @param {string} name
 * @param {string} [bin]
 */
export function tool(name, bin = name) {
  const folder = packageFolder(name);
  return [process.execPath, path.join(folder, readJson(path.join(folder, "package.json")).bin[bin])];
}

/**
 * The code with which `wedge` finds and opens Electron. It exists once the project is built.
 * @returns {typeof import("../electron/launch/launch")}
 */
export const launcher = () => createRequire(import.meta.url)(path.join(DIST, "launch.cjs"));
