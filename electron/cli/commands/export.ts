/** `wedge export`: writes the site to a folder. */
import { setFlagsFromString } from "node:v8";
import type { ExportProgress } from "../../../shared/ipc/site";
import { counted } from "../../../shared/wording";
import { ExportConflict } from "../../export/changes";
import { ExportThreads } from "../../export/export-threads";
import type { ExportReport } from "../../export/exporter";
import { readOutline, readOutlineBytes } from "../../site/read-outline";
import { type Context, UsageError } from "../context";
import type { Reporter } from "../reporter";
import { setupFor } from "../site-setup";

const PHASES = { rendering: "Rendering", images: "Resizing images:", writing: "Writing" };

/**
 * Each thread optimises the engine for itself, on cores that the other threads need. This V8 flag shortens that work by
 * inlining only the smallest functions. Without it, an export of the benchmark's blog takes 1.26 times as long.
 */
const LIGHT_OPTIMISING = "--max-inlined-bytecode-size-cumulative=0";

export async function run(file: string, given: string | undefined, { flags, reporter }: Context): Promise<void> {
  const { setup, profileFolder } = setupFor(file, flags);
  const folder = given ?? profileFolder;
  if (!folder) throw new UsageError("Name the folder to export to, or a profile that has a target with --profile.");
  const bytes = readOutlineBytes(file);
  const threads = new ExportThreads();
  try {
    // The other threads start first, and load the engine and read the outline while this one does.
    threads.startForFile(bytes, setup);
    if (threads.renderers.length > 0) setFlagsFromString(LIGHT_OPTIMISING);
    const { Exporter } = await import("../../export/exporter");
    const { outline, isCutShort } = reporter.repairs(file, readOutline(file, bytes));
    const report = await new Exporter().export(outline, setup, folder, {
      threads,
      force: flags.force,
      keepStale: isCutShort,
      onProgress: ({ phase, done, total }: ExportProgress) =>
        phase === "waiting"
          ? reporter.note(`Waiting for another export to ${folder} to finish.`)
          : reporter.progress(`${PHASES[phase]} ${done} of ${total}`),
    });
    reporter.findings(file, report);
    summarize(report, folder, reporter);
  } catch (error) {
    if (!(error instanceof ExportConflict)) throw error;
    throw new Error(`${error.message} Nothing was written to ${folder}. Pass --force to overwrite.`);
  } finally {
    threads.stop();
  }
}

function summarize({ pages, written, unchanged, removed, spared }: ExportReport, folder: string, reporter: Reporter) {
  for (const file of written) reporter.detail(`wrote ${file}`);
  for (const file of removed) reporter.detail(`removed ${file}`);
  for (const file of spared) reporter.note(`Kept ${file}: the site no longer has it, but it was edited in the folder.`);
  const counts = [
    `${counted(written.length, "file")} written`,
    `${unchanged.length} unchanged`,
    `${removed.length} removed`,
    ...(reporter.problemCount > 0 ? [counted(reporter.problemCount, "problem")] : []),
  ];
  reporter.note(
    `Exported ${counted(pages, "page")} to ${folder} in ${process.uptime().toFixed(1)} s: ${counts.join(", ")}.`,
  );
}
