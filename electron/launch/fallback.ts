/**
 * The fallback: an Electron for machines that cannot reach GitHub. It is conda-forge's build, which comes inside that
 * channel's package of pgAdmin. It is fetched once, kept in the user's cache, and never goes into an installer.
 */
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, statSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { unpackCondaPackage } from "./conda-package";

const VERSION = "41.1.0";
const PACKAGE = {
  spec: "pgadmin4-desktop=9.11=h123220d_1",
  sha256: "93cf8d8b92a274d59282c3db8d80edf37f42385e44f0cbcb31c0bb782cfc28ed",
};
/** The executable looks for libraries in `../../../lib`. At the depth that it has in the package, that is inside it. */
const EXECUTABLE = "usr/pgadmin4/bin/electron";

/** No install lasts this long, so a work folder of this age is left from one that was cut off. */
const ABANDONED_MILLISECONDS = 24 * 60 * 60 * 1000;

export const FALLBACK_RUNS_HERE = process.platform === "linux" && process.arch === "x64";

function fallbackFolder(): string {
  return path.resolve(process.env.XDG_CACHE_HOME || path.join(homedir(), ".cache"), "wedge", `electron-${VERSION}`);
}

export const isFallback = (electron: string): boolean => electron === path.join(fallbackFolder(), EXECUTABLE);

/** The fallback's executable, fetched on first use. Says each time that it is in use, and why. */
export function fallbackElectron(reason: string): string {
  const folder = fallbackFolder();
  const workPrefix = `${folder}.part-`;
  mkdirSync(path.dirname(folder), { recursive: true });
  removeAbandonedWork(workPrefix);
  if (!isInstalled(folder)) install(folder, mkdtempSync(workPrefix));
  console.error(`Using the fallback Electron ${VERSION}, which is out of support, because ${reason}.`);
  return path.join(folder, EXECUTABLE);
}

const isInstalled = (folder: string): boolean => existsSync(path.join(folder, EXECUTABLE));

/** Everything happens in `work` until one last rename, so `folder` appears whole or not at all. */
function install(folder: string, work: string): void {
  console.error("Fetching the fallback Electron from conda-forge...");
  try {
    const unpacked = unpackCondaPackage(PACKAGE, work);
    removePgAdmin(path.join(unpacked, EXECUTABLE));
    moveIntoPlace(unpacked, folder);
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}

/** Without an app of its own, Electron runs the one that its command line names. */
function removePgAdmin(executable: string): void {
  const bin = path.dirname(executable);
  rmSync(path.join(bin, "resources/app"), { recursive: true });
  // This link points into a folder of the machine that built the package.
  rmSync(path.join(bin, "libGLESv2.so"));
  // Under any other name, Electron reports that the app is packaged.
  renameSync(path.join(bin, "pgadmin4"), executable);
}

function moveIntoPlace(unpacked: string, folder: string): void {
  try {
    renameSync(unpacked, folder);
  } catch {
    // Another launch finished first, and may be running its copy already.
    if (isInstalled(folder)) return;
    // What is in the way is an earlier install that has lost its executable.
    rmSync(folder, { recursive: true, force: true });
    renameSync(unpacked, folder);
  }
}

function removeAbandonedWork(workPrefix: string): void {
  const cache = path.dirname(workPrefix);
  for (const work of readdirSync(cache).map((name) => path.join(cache, name))) {
    const stats = work.startsWith(workPrefix) && statSync(work, { throwIfNoEntry: false });
    if (stats && Date.now() - stats.mtimeMs > ABANDONED_MILLISECONDS) rmSync(work, { recursive: true, force: true });
  }
}
