import { parentPort, workerData } from "node:worker_threads";
import { createBirpc } from "birpc";
import { openSite } from "../engine";
import { readOutline } from "../site/read-outline";
import { hostAt, type PressJob } from "./crew";
import { createPress } from "./press";

const { source, setup, time }: PressJob = workerData;
const outline = source instanceof Uint8Array ? readOutline(setup.name, source).outline : source;

createBirpc(createPress(openSite(outline, { ...setup, host: hostAt(setup, time) }).planExport()), {
  post: (message) => parentPort?.postMessage(message),
  on: (listener) => parentPort?.on("message", listener),
});
