/** The entry point of a thread that `ExportThreads` starts: it offers a `PageRenderer` for its copy of the outline. */
import { parentPort, workerData } from "node:worker_threads";
import { createBirpc } from "birpc";
import { openSite } from "../engine";
import { readOutline } from "../site/read-outline";
import { type ExportThreadData, hostWithFixedTime } from "./export-threads";
import { createPageRenderer } from "./page-renderer";

const { source, setup, time }: ExportThreadData = workerData;
const outline = source instanceof Uint8Array ? readOutline(setup.name, source).outline : source;

createBirpc(createPageRenderer(openSite(outline, { ...setup, host: hostWithFixedTime(setup, time) }).planExport()), {
  post: (message) => parentPort?.postMessage(message),
  on: (listener) => parentPort?.on("message", listener),
});
