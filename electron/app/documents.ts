import { EventEmitter } from "node:events";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { type BirpcReturn, createBirpc } from "birpc";
import type { DocumentId, DocumentInfo, DocumentStatus, OpenedDocument, Proposal } from "../../shared/ipc/documents";
import type { Edit } from "../../shared/outline/edit";
import type { Library, LibraryListener } from "../documents/library";

interface DocumentsEvents {
  opened: [document: OpenedDocument];
  changed: [status: DocumentStatus];
  proposed: [proposal: Proposal];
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
  readonly library: BirpcReturn<Library, LibraryListener>;
  readonly #open = new Map<DocumentId, DocumentInfo & { readonly key: string }>();

  constructor(dataFolder: string) {
    super();
    const worker = new Worker(join(__dirname, "documents.worker.cjs"), { workerData: dataFolder });
    worker.on("error", (error) => this.emit("failed", error));
    this.library = createBirpc<Library, LibraryListener>(this.#listener(), {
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
    return this.library.snapshot(id);
  }

  edit(id: DocumentId, version: number, edits: readonly Edit[], isProposal: boolean): Promise<void> {
    const json = JSON.stringify(edits);
    const applied = this.library.edit(id, version, json, isProposal);
    this.emit("edited", id, json);
    return applied;
  }

  #listener(): LibraryListener {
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
      proposed: (proposal) => void this.emit("proposed", proposal),
      closed: (id) => {
        this.#open.delete(id);
        this.emit("closed", id);
      },
    };
  }
}
