/** Installs the npm packages when they differ from the lock file, so that every task works on a fresh clone. */
import { existsSync, lstatSync } from "node:fs";
import path from "node:path";
import { ROOT, readJson, run } from "./project.mjs";

/**
 * The packages in a project's lock file that are absent or installed at another version.
 * @param {string} root
 */
export function missingDependencies(root) {
  /** @type {Record<string, { version: string, optional?: boolean, devOptional?: boolean }>} */
  const locked = readJson(path.join(root, "package-lock.json")).packages;
  return Object.entries(locked)
    .filter(([folder, { version, optional, devOptional }]) => {
      if (!folder || optional || devOptional) return false;
      const manifest = path.join(root, folder, "package.json");
      return !existsSync(manifest) || readJson(manifest).version !== version;
    })
    .map(([folder]) => folder);
}

export function installDependenciesIfMissing() {
  // A linked node_modules belongs to another checkout, and `npm ci` would empty it.
  if (lstatSync(path.join(ROOT, "node_modules"), { throwIfNoEntry: false })?.isSymbolicLink()) return;
  if (missingDependencies(ROOT).length === 0) return;
  console.error("Installing dependencies...");
  run(["npm", "ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"], {
    shell: process.platform === "win32",
  });
}
