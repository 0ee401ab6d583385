import { execFileSync } from "node:child_process";
import { ROOT } from "./project.mjs";

/** Vitest's global set-up for the tests that run dist/. The build has its own process, as it changes the environment. */
export function setup() {
  execFileSync(process.execPath, ["build/tasks.mjs", "prepare"], { cwd: ROOT, stdio: "inherit" });
}
