/**
 * One tab's site in the main process: its workers, the origins of its preview and thumbnails, and the choices that the person has made
 * for it, such as the export folder and network permission.
 */
import type { DocumentId } from "../../../shared/ipc/documents";
import type { FileSettings } from "../../documents/preferences";
import type { PreviewResource } from "../../workers/previewer";
import { SiteWorkers } from "../../workers/site-workers";
import type { WorkerPool } from "../../workers/worker-pool";
import { newPreviewOrigin } from "../addresses";
import type { AppContext } from "../context";
import { allowNetworkFor, denyNetworkFor } from "../guards";

export class TabSite {
  readonly workers: SiteWorkers;
  #origin = "";
  /** The theme that each thumbnail's origin shows. */
  readonly #thumbnailThemes = new Map<string, string>();
  #settings: FileSettings;
  /** The file ends in the middle, so the outline may lack pages that the site has had. */
  isCutShort = false;

  constructor(
    readonly id: DocumentId,
    private readonly context: AppContext,
    pool: WorkerPool,
  ) {
    const { documents, gateway, preferences } = context;
    this.#settings = (this.file && preferences.values.files[this.file]) || {};
    this.workers = new SiteWorkers(pool, {
      readJson: () => documents.snapshot(id),
      info: () => ({ name: documents.info(id).name, file: this.file, allowsNetwork: this.allowsNetwork }),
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

  /** Stores a change to the settings, and tells the workers of them and of the file's name. */
  remember(change: FileSettings): void {
    this.#settings = { ...this.#settings, ...change };
    if (this.file) this.context.preferences.updateFile(this.file, this.#settings);
    this.workers.updateInfo();
  }

  /** Where a frame finds this site in a theme of its choice. */
  thumbnailOrigin(theme: string): string {
    const [origin = this.#newOrigin()] = [...this.#thumbnailThemes].find(([, shown]) => shown === theme) ?? [];
    this.#thumbnailThemes.set(origin, theme);
    return origin;
  }

  hasOrigin(origin: string): boolean {
    return origin === this.#origin || this.#thumbnailThemes.has(origin);
  }

  /** A file for the frame at one of this site's origins. */
  resource(origin: string, file: string): Promise<PreviewResource | undefined> {
    const theme = this.#thumbnailThemes.get(origin);
    if (theme === undefined) return this.workers.resource(file);
    return this.workers.call("design", (remote) => remote.thumbnailResource(theme, file));
  }

  /** Gives the preview a new origin, which cuts whatever runs in the old frame off from the site and the network. */
  moveOrigin(): void {
    denyNetworkFor(this.#origin);
    this.#forgetThumbnails();
    this.#origin = this.#newOrigin();
  }

  closeThumbnails(): void {
    this.#forgetThumbnails();
    this.workers.release("design");
  }

  close(): void {
    denyNetworkFor(this.#origin);
    this.#forgetThumbnails();
    this.workers.close();
  }

  #newOrigin(): string {
    const origin = newPreviewOrigin();
    if (this.allowsNetwork) allowNetworkFor(origin);
    return origin;
  }

  #forgetThumbnails(): void {
    for (const origin of this.#thumbnailThemes.keys()) denyNetworkFor(origin);
    this.#thumbnailThemes.clear();
  }
}
