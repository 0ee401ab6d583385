/** Which Electron the tests start, and with which switches. */
import path from "node:path";

export const ROOT = path.resolve(__dirname, "../..");

/** The Electron that the npm script found. */
export function electronPath(): string {
  const electron = process.env.WEDGE_ELECTRON;
  if (!electron || !path.isAbsolute(electron)) throw new Error("Run this with `npm run e2e`, which finds Electron.");
  return electron;
}

/** Switches that keep a launch to its own profile and to loopback. Spelling dictionaries cannot download either. */
export const isolationSwitches = (userData: string): string[] => [
  `--user-data-dir=${userData}`,
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
  "--no-proxy-server",
  "--disable-background-networking",
  "--password-store=basic",
  "--no-sandbox",
  // Under Xvfb there is no GPU, and emulating one is slow.
  "--disable-gpu",
];
