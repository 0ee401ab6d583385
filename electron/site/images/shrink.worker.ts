/** The entry point of a thread that `startShrinkThread` starts. */
import { parentPort } from "node:worker_threads";
import { createBirpc } from "birpc";
import { shrink } from "./shrink";

createBirpc(
  { shrink },
  {
    post: (message) => parentPort?.postMessage(message),
    on: (listener) => parentPort?.on("message", listener),
  },
);
