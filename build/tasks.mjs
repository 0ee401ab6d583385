/** What the npm scripts do: `node build/tasks.mjs TASK [ARG...]`. It runs on a fresh clone, with nothing installed. */
import { parseArgs } from "node:util";
import { runBench } from "./bench.mjs";
import { installDependenciesIfMissing } from "./dependencies.mjs";
import { buildDist, buildDistIfStale } from "./dist.mjs";
import { launcher, run, tool } from "./project.mjs";
import { hasCommand, installSystemPackages, runWithElectron } from "./system.mjs";
import { installSshServer, installTestServers } from "./test-servers.mjs";
import { testOnWindows } from "./windows.mjs";

/** @satisfies {Record<string, (args: string[]) => Promise<void>>} */
const TASKS = {
  build: buildDist,
  prepare: buildDistIfStale,

  async start(args) {
    await buildDistIfStale();
    // npm runs scripts in the project's root, but a file is named from where the command was typed.
    process.chdir(process.env.INIT_CWD ?? ".");
    process.exitCode = await launcher().openApp(args);
  },

  /** Biome checks the style and the direction of imports. knip finds files, exports and packages that nothing uses. */
  async lint() {
    run([...tool("@biomejs/biome", "biome"), "check", "."]);
    run(tool("knip"));
  },

  async unit(args) {
    await buildDistIfStale();
    // Tests run the commands that docs/publishing.md shows, and make a certificate for a server of their own.
    installSystemPackages(["git", "rsync", "openssl"].filter((command) => !hasCommand(command)));
    installTestServers();
    run([...tool("vitest"), "run", ...args]);
  },

  async e2e(args) {
    await buildDistIfStale();
    installSshServer();
    runWithElectron([...tool("playwright"), "test", ...args]);
  },

  async test() {
    await TASKS.lint();
    run([...tool("typescript", "tsc"), "-b"]);
    await TASKS.unit([]);
    await TASKS.e2e([]);
  },

  async windows(args) {
    await buildDistIfStale();
    testOnWindows(args);
  },

  async bench(args) {
    await buildDistIfStale();
    installSshServer();
    runBench(args);
  },

  async package(args) {
    const { values } = parseArgs({ args, options: { dir: { type: "boolean" }, out: { type: "string" } } });
    await buildDistIfStale();
    await (await import("./package.mjs")).packageApp(values);
  },
};

try {
  const [name, ...args] = process.argv.slice(2);
  const task = Object.entries(TASKS).find(([key]) => key === name)?.[1];
  if (!task) throw new Error(`Name a task: ${Object.keys(TASKS).join(", ")}.`);
  installDependenciesIfMissing();
  await task(args);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
