/** Reading, writing, hashing and merging happen here, because every key press passes through the main thread. */
import { parentPort, workerData } from "node:worker_threads";
import { createBirpc } from "birpc";
import { Library, type LibraryListener } from "./library";

const library: Library = new Library(String(workerData), {
  opened: (document, key) => main.opened.asEvent(document, key),
  changed: (status) => main.changed.asEvent(status),
  proposed: (proposal) => main.proposed.asEvent(proposal),
  closed: (id) => main.closed.asEvent(id),
});

const main = createBirpc<LibraryListener, Library>(library, {
  post: (message) => parentPort?.postMessage(message),
  on: (receive) => void parentPort?.on("message", receive),
  bind: "functions",
});
