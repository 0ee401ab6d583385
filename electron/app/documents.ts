/** Starts the documents' thread, and turns what happens there into events on the main thread. */
import { EventEmitter } from "node:events";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { type BirpcReturn, createBirpc } from "birpc";
import type { DocumentId, DocumentInfo, DocumentStatus, EditRequest, OpenedDocument } from "../../shared/ipc/documents";
import type { Edit } from "../../shared/outline/edit";
import type { DocumentStore, DocumentStoreListener } from "../documents/document-store";

interface DocumentsEvents {
  opened: [document: OpenedDocument];
  changed: [status: DocumentStatus];
  editRequested: [editRequest: EditRequest];
  /** As JSON, which crosses to a thread many times faster than the objects of a large paste do. */
  edited: [id: DocumentId, edits: string];
  /** It has been saved under another name. */
  moved: [id: DocumentId];
  closed: [id: DocumentId];
  /** The thread has died. Unsaved work is in the journals. */
  failed: [error: unknown];
}

/** The main thread's view of the open documents, which live on a worker thread. */
export class Documents extends EventEmitter<DocumentsEvents> {
  readonly store: BirpcReturn<DocumentStore, DocumentStoreListener>;
  readonly #open = new Map<DocumentId, DocumentInfo & { readonly key: string }>();

  constructor(dataFolder: string) {
    super();
    const worker = new Worker(join(__dirname, "documents.worker.cjs"), { workerData: dataFolder });
    worker.on("error", (error) => this.emit("failed", error));
    this.store = createBirpc<DocumentStore, DocumentStoreListener>(this.#listener(), {
      post: (message) => worker.postMessage(message),
      on: (receive) => void worker.on("message", receive),
      timeout: -1,
    });
  }

  has(id: DocumentId): boolean {
    return this.#open.has(id);
  }

  /** `key` names the document's journal. */
  info(id: DocumentId): DocumentInfo & { readonly key: string } {
    const info = this.#open.get(id);
    if (!info) throw new Error("That outline is no longer open.");
    return info;
  }

  /** The outline as JSON, with every edit that was announced before the call and none after. */
  snapshot(id: DocumentId): Promise<string> {
    return this.store.snapshot(id);
  }

  edit(id: DocumentId, version: number, edits: readonly Edit[], isRequested: boolean): Promise<void> {
    const json = JSON.stringify(edits);
    const applied = this.store.edit(id, version, json, isRequested);
    this.emit("edited", id, json);
    return applied;
  }

  #listener(): DocumentStoreListener {
    return {
      opened: (document, key) => {
        const { id, file, name } = document;
        this.#open.set(id, { id, file, name, key });
        this.emit("opened", document);
      },
      changed: (status) => {
        const { id, file, name } = status;
        const known = this.#open.get(id);
        if (!known) return;
        this.#open.set(id, { ...known, file, name });
        if (file !== known.file) this.emit("moved", id);
        this.emit("changed", status);
      },
      editRequested: (editRequest) => void this.emit("editRequested", editRequest),
      closed: (id) => {
        this.#open.delete(id);
        this.emit("closed", id);
      },
    };
  }
}
