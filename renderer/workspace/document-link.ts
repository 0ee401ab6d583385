/** Keeps the main process's copy of a document in step with its editor, by sending it each edit and the view. */

import { lastingFolds } from "../../shared/editor/view";
import type { DocumentId, EditRequest } from "../../shared/ipc/documents";
import type { Edit } from "../../shared/outline/edit";
import type { Editor } from "../editor/editor";
import { request } from "../ipc/bridge";

/** Describing the view visits every headline, so it waits for a pause. */
const REST_MILLISECONDS = 1500;

export class DocumentLink {
  /** How many batches of edits the document has had, counting those that are still on their way. */
  version: number;
  #isApplyingRequest = false;
  #isBroken = false;
  #restTimer: ReturnType<typeof setTimeout> | undefined;
  #sentFolds: unknown;
  #editor: Editor | undefined;

  constructor(
    private readonly id: DocumentId,
    version: number,
    /** Told once, if the main process refuses an edit. From then on the two hold different outlines. */
    private readonly onBroken: (error: unknown) => void,
  ) {
    this.version = version;
  }

  follow(editor: Editor): void {
    this.#editor = editor;
    this.#sentFolds = editor.store.getState().folded;
    editor.store.subscribe(({ folded }, before) => {
      if (folded !== before.folded) requestIdleCallback(() => this.#sendFolds());
      clearTimeout(this.#restTimer);
      this.#restTimer = setTimeout(() => this.flushView(), REST_MILLISECONDS);
    });
  }

  send(edits: readonly Edit[]): void {
    if (this.#isBroken) return;
    const step = { version: this.version++, edits: JSON.stringify(edits), isRequested: this.#isApplyingRequest };
    request("document:edit", { id: this.id, ...step }).catch((error: unknown) => {
      if (!this.#isBroken) this.onBroken(error);
      this.#isBroken = true;
    });
  }

  /**
   * Applies edits that the main process asked for. Returns false if the person has edited since, in which case the main
   * process works them out again.
   */
  accept({ version, edits }: EditRequest): boolean {
    if (version !== this.version) return false;
    this.#isApplyingRequest = true;
    try {
      this.#editor?.apply(JSON.parse(edits));
    } finally {
      this.#isApplyingRequest = false;
    }
    return true;
  }

  /** Sends the folding, hoist and cursor now, if they have changed. */
  flushView(): void {
    if (!this.#editor || this.#restTimer === undefined) return;
    clearTimeout(this.#restTimer);
    this.#restTimer = undefined;
    this.#sendFolds();
    request("document:view", { id: this.id, view: this.#editor.view() }).catch(ignoreClosed);
  }

  #sendFolds(): void {
    if (!this.#editor) return;
    const folds = lastingFolds(this.#editor.state);
    if (folds === this.#sentFolds) return;
    this.#sentFolds = folds;
    request("document:folds", { id: this.id, folded: Uint32Array.from(folds) }).catch(ignoreClosed);
  }
}

/** The view of a document that has just been closed is of no use. */
function ignoreClosed(): void {}
