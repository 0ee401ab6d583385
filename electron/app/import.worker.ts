/** The thread that imports a folder. A large site takes seconds, during which typing and saving must go on. */
import { parentPort, workerData } from "node:worker_threads";
import { messageOf } from "../../shared/errors";
import type { RequestResult } from "../../shared/ipc";
import type { Report } from "../../shared/ipc/window";
import { importFolder, remarkText, summaryOf } from "../import/import";

const { folder, file }: { folder: string; file: string } = workerData;

async function run(): Promise<RequestResult<Report>> {
  try {
    // The save dialog has asked before naming a file that exists.
    const result = await importFolder(folder, file, { force: true });
    const details = result.remarks.map(remarkText);
    const message = summaryOf(result) + (details.length > 0 ? " These could not be carried over as they were:" : "");
    return { value: { title: "Import Folder", message, details } };
  } catch (error) {
    return { failure: messageOf(error) };
  }
}

void run().then((outcome) => parentPort?.postMessage(outcome));
