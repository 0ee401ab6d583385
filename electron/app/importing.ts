/** File > Import: asks for the files or the folder, imports them, and reports the result. */
import { once } from "node:events";
import { existsSync } from "node:fs";
import { mkdir, rmdir } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { Worker } from "node:worker_threads";
import { asSentence, messageOf } from "../../shared/errors";
import type { RequestResult } from "../../shared/ipc";
import type { Report } from "../../shared/ipc/window";
import type { AppContext } from "./context";
import { chooseFiles, chooseFolder, chooseNewPath, OUTLINES } from "./file-dialogs";
import type { Opener } from "./opener";

const TEXTS = { name: "Markdown and text", extensions: ["md", "markdown", "txt"] };

export function serveImports(context: AppContext, opener: Opener): void {
  const { gateway } = context;
  gateway.handle("document:import-text", async () => {
    for (const file of await chooseFiles(context, "Import", TEXTS)) await importText(context, file);
  });

  gateway.handle("document:import-folder", async () => {
    const folder = await chooseFolder(context, "Import a Markdown or rest2web Site");
    if (!folder) return;
    const file = await chooseOutlineFor(context, folder);
    if (!file) return;
    await context.documents.store.keepBeforeOverwrite(file);
    gateway.send("window:news", `Importing ${basename(folder)}…`);
    const worker = new Worker(join(__dirname, "import.worker.cjs"), { workerData: { folder, file } });
    const outcome: RequestResult<Report> = (await once(worker, "message"))[0];
    if ("failure" in outcome) throw new Error(outcome.failure);
    await opener.open([file]);
    gateway.send("window:report", outcome.value);
  });
}

/** The site's files are copied beside the outline, so the dialog starts in a folder of its own. */
async function chooseOutlineFor(context: AppContext, source: string): Promise<string | undefined> {
  const home = `${source}-wedge`;
  const isMade = (await mkdir(home, { recursive: true }).catch(() => undefined)) !== undefined;
  const suggestion = {
    folder: existsSync(home) ? home : undefined,
    name: `${basename(source)}.opml`,
    filter: OUTLINES,
  };
  const file = await chooseNewPath(context, { title: "Save the Outline (Images Go Beside It)", ...suggestion });
  // It stays if anything has been put in it meanwhile.
  if (isMade && (!file || dirname(file) !== home)) await rmdir(home).catch(() => {});
  return file;
}

async function importText({ gateway, documents }: AppContext, file: string): Promise<void> {
  const name = basename(file);
  try {
    const details = await documents.store.importText(file);
    const message = "The file itself has not been changed.";
    if (details.length > 0) gateway.send("window:report", { title: `${name} needed repairs`, message, details });
  } catch (error) {
    gateway.send("window:report", { title: `${name} cannot be imported`, message: asSentence(messageOf(error)) });
  }
}
