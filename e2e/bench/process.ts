/** Measures the time and peak memory of a whole process. */
import { rmSync } from "node:fs";
import path from "node:path";
import { type CommandLine, run } from "../support/command";
import { ROOT } from "../support/electron";
import type { Scratch } from "../support/scratch";
import { median, millisecondsOf } from "./figure";

/** Where this variable is set, Node takes several times as long to start, which would flatter every ratio to it. */
export const PLAINLY = ["env", "-u", "NODE_EXTRA_CA_CERTS"] as const;
export const NODE = [...PLAINLY, process.execPath] as const;
export const WEDGE = [...NODE, path.join(ROOT, "dist/cli.cjs")] as const;

export interface Cost {
  ms: number;
  /** The peak of resident memory. */
  mb: number;
}

/** What a whole process costs to write a site into an empty folder named `out`. */
export async function costOf(commandLine: CommandLine, scratch: Scratch, out: string): Promise<Cost> {
  rmSync(scratch.path(out), { recursive: true, force: true });
  // Otherwise this run would wait on the disk for the writes of the last.
  await run(["sync"], scratch.folder);
  const ms = await millisecondsOf(() => run(["/usr/bin/time", "-f%M", "-opeak.txt", ...commandLine], scratch.folder));
  return { ms, mb: Number(scratch.read("peak.txt")) / 1024 };
}

/** Exports NAME.opml to the folder NAME. */
export const exportCost = (scratch: Scratch, name: string): Promise<Cost> =>
  costOf([...WEDGE, "export", `${name}.opml`, name, "--quiet"], scratch, name);

export const medianCost = (costs: Cost[]): Cost => ({
  ms: median(costs.map(({ ms }) => ms)),
  mb: median(costs.map(({ mb }) => mb)),
});
