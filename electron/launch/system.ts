/** What Electron needs of a Linux system: a display and some shared libraries. */
import { spawnSync } from "node:child_process";

/** Between them, these bring in every library that Electron links to. Debian 13 and Ubuntu 24.04 renamed one. */
const LIBRARY_PACKAGES = ["libgtk-3-0", "libnss3", "libasound2t64 | libasound2", "libgbm1"];

export const howToInstall = (packages: readonly string[]): string =>
  `On Debian or Ubuntu: sudo apt-get satisfy "${packages.join(", ")}"`;

export function hasDisplay(): boolean {
  return process.platform !== "linux" || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** The Debian packages to install if this Electron lacks a shared library, and otherwise none. */
export function missingLibraryPackages(electron: string): string[] {
  if (process.platform !== "linux") return [];
  const { stdout } = spawnSync("ldd", [electron], { encoding: "utf8" });
  return stdout?.includes("=> not found") ? LIBRARY_PACKAGES : [];
}
