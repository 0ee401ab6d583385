/** Opening files in the app, and the list of recent files. */
import { EventEmitter } from "node:events";
import { existsSync } from "node:fs";
import { basename } from "node:path";
import { app } from "electron";
import { asSentence, messageOf } from "../../shared/errors";
import type { DocumentId } from "../../shared/ipc/documents";
import type { AppContext } from "./context";

const MOST_RECENT_FILES = 12;
const IMPORTABLE = /\.(md|markdown|txt)$/i;

/** Opens files in tabs, tells the person of any that cannot be opened, and keeps the list of recent ones. */
export class Opener extends EventEmitter<{ recent: [] }> {
  constructor(private readonly context: AppContext) {
    super();
    const { documents } = context;
    documents.on("moved", (id) => this.#remember(documents.info(id).file));
  }

  get recentFiles(): readonly string[] {
    return this.context.preferences.values.recentFiles;
  }

  /** The last one ends up in front. */
  async open(files: readonly string[]): Promise<void> {
    for (const file of files) {
      const id = await this.reopen(file);
      if (id !== undefined) {
        this.context.gateway.send("document:wanted", { id });
        this.#remember(file);
      } else if (!existsSync(file)) this.#setRecentFiles(this.recentFiles.filter((recent) => recent !== file));
    }
  }

  /** Leaves the recent files as they are. Undefined for a file that cannot be opened. */
  async reopen(file: string): Promise<DocumentId | undefined> {
    try {
      return await this.context.documents.store.open(file);
    } catch (error) {
      const advice = IMPORTABLE.test(file) ? " To make an outline of it, choose File > Import." : "";
      const message = `${asSentence(messageOf(error))}${advice}\n\n${file}`;
      this.context.gateway.send("window:report", { title: `${basename(file)} cannot be opened`, message });
      return undefined;
    }
  }

  clearRecentFiles(): void {
    app.clearRecentDocuments();
    this.#setRecentFiles([]);
  }

  #remember(file: string | undefined): void {
    if (!file) return;
    app.addRecentDocument(file);
    this.#setRecentFiles([...new Set([file, ...this.recentFiles])].slice(0, MOST_RECENT_FILES));
  }

  #setRecentFiles(recentFiles: string[]): void {
    this.context.preferences.update({ recentFiles });
    this.context.gateway.send("window:recent-files", recentFiles);
    this.emit("recent");
  }
}
