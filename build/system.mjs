/** Installs the Debian packages that tests need, and runs commands that start Electron. */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { launcher, run } from "./project.mjs";

/** @param {string} command */
export const hasCommand = (command) => spawnSync("sh", ["-c", 'command -v "$0"', command]).status === 0;

export const isDebian = () => existsSync("/etc/debian_version");

export const canInstallPackages = () => process.getuid?.() === 0 && isDebian();

/**
 * Installs Debian packages when running as root on Debian, and otherwise fails by naming them.
 * @param {string[]} packages
 */
export function installSystemPackages(packages) {
  if (packages.length === 0) return;
  if (!canInstallPackages()) {
    throw new Error(`Some system packages are missing. ${launcher().howToInstall(packages)}`);
  }
  console.error(`Installing ${packages.join(", ")}...`);
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  run(["apt-get", "update", "-qq"], { env });
  run(["apt-get", "satisfy", "-qq", "--no-install-recommends", ...packages], { env });
}

/**
 * Runs a command that starts Electron, under Xvfb when there is no display. The command finds that Electron's
 * executable in WEDGE_ELECTRON.
 * @param {string[]} commandLine
 */
export function runWithElectron(commandLine) {
  const { findElectron, hasDisplay, missingLibraryPackages } = launcher();
  const electron = findElectron();
  const needsXvfb = !hasDisplay();
  installSystemPackages([
    ...missingLibraryPackages(electron),
    ...(needsXvfb && !(hasCommand("xvfb-run") && hasCommand("xauth")) ? ["xvfb", "xauth"] : []),
  ]);
  const xvfb = needsXvfb ? ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1600x1000x24"] : [];
  run([...xvfb, ...commandLine], { env: { ...process.env, WEDGE_ELECTRON: electron } });
}
