import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { DocumentId } from "../../../shared/ipc/documents";
import type { FileSettings } from "../../documents/preferences";
import { Studio } from "../../workers/studio";
import { PREVIEW_SCHEME } from "../addresses";
import type { AppContext } from "../context";
import { allowNetworkFor, denyNetworkFor } from "../guards";

/** No page can guess another outline's origin, and the browser gives each its own process and storage. */
const newOrigin = () => `${PREVIEW_SCHEME}://${randomUUID()}`;

/** The site of one open outline, and what the person has chosen for it. */
export class OpenSite {
  readonly studio: Studio;
  #origin = "";
  #settings: FileSettings;
  /** The file ends in the middle, so the outline may lack pages that the site has had. */
  isCutShort = false;

  constructor(
    readonly id: DocumentId,
    private readonly context: AppContext,
  ) {
    const { documents, gateway, preferences } = context;
    this.#settings = (this.file && preferences.values.files[this.file]) || {};
    this.studio = new Studio({
      spawn: () => new Worker(join(__dirname, "studio.worker.cjs")),
      snapshot: () => documents.snapshot(id),
      standing: () => ({ name: documents.info(id).name, file: this.file, allowsNetwork: this.allowsNetwork }),
      events: { onExportProgress: (progress) => gateway.send("site:export-progress", { id, progress }) },
    });
    this.moveOrigin();
  }

  get file(): string | undefined {
    return this.context.documents.info(this.id).file;
  }

  /** Where the preview's frame finds this site. */
  get origin(): string {
    return this.#origin;
  }

  get settings(): FileSettings {
    return this.#settings;
  }

  get allowsNetwork(): boolean {
    return this.#settings.allowNetwork === true;
  }

  remember(change: FileSettings): void {
    this.#settings = { ...this.#settings, ...change };
    if (this.file) this.context.preferences.updateFile(this.file, this.#settings);
    this.studio.restand();
  }

  /** Whatever runs in the frame now is cut off from the site. */
  moveOrigin(): void {
    denyNetworkFor(this.#origin);
    this.#origin = newOrigin();
    if (this.allowsNetwork) allowNetworkFor(this.#origin);
  }

  close(): void {
    denyNetworkFor(this.#origin);
    this.studio.close();
  }
}
