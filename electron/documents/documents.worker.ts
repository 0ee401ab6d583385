/**
 * The entry point of the thread that holds the open documents. Reading, writing, hashing and merging happen here, so
 * that they do not delay the key presses that pass through the main thread.
 */
import { parentPort, workerData } from "node:worker_threads";
import { createBirpc } from "birpc";
import { DocumentStore, type DocumentStoreListener } from "./document-store";

const store: DocumentStore = new DocumentStore(String(workerData), {
  opened: (document, key) => main.opened.asEvent(document, key),
  changed: (status) => main.changed.asEvent(status),
  editRequested: (editRequest) => main.editRequested.asEvent(editRequest),
  closed: (id) => main.closed.asEvent(id),
});

const main = createBirpc<DocumentStoreListener, DocumentStore>(store, {
  post: (message) => parentPort?.postMessage(message),
  on: (receive) => void parentPort?.on("message", receive),
  bind: "functions",
});
