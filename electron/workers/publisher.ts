import type { ExportChoice, ExportDestinations, ExportOutcome, ExportProgress } from "../../shared/ipc/site";
import { ExportConflict } from "../export/changes";
import { Exporter } from "../export/exporter";
import { LiveOutline } from "../serve/live-outline";
import type { Server } from "../serve/server";
import { loadSettings, profileNamed } from "../site/settings/settings";
import { setupFromSettings } from "../site/setup";
import { bareSetup, type Mirror } from "./mirror";

export interface ExportOrder extends ExportChoice {
  /** A profile brings its own. */
  readonly folder: string | undefined;
  /** The outline may be incomplete, so pages that it lacks stay in the folder. */
  readonly keepStale: boolean;
}

/** Takes the outline as it is in the editor to a folder, or to a browser on this machine. */
export class Publisher {
  readonly #exporter = new Exporter();
  #running: AbortController | undefined;
  #server: Promise<Server> | undefined;

  constructor(
    private readonly mirror: Mirror,
    private readonly onProgress: (progress: ExportProgress) => void,
  ) {}

  async choices(): Promise<Pick<ExportDestinations, "profiles" | "domains">> {
    const profiles = this.#settings()?.profiles.map(({ name, folder }) => ({ name, folder })) ?? [];
    return { profiles, domains: await this.mirror.open({ preview: false }).domains() };
  }

  async export({ force, keepStale, ...order }: ExportOrder): Promise<ExportOutcome> {
    if (this.#running) throw new Error("This outline is being exported already.");
    const { setup, folder } = this.#setUp(order);
    this.#running = new AbortController();
    const { signal } = this.#running;
    try {
      const options = { force, keepStale, signal, onProgress: this.onProgress };
      const { written, unchanged, removed, ...rest } = await this.#exporter.export(
        this.mirror.outline,
        setup,
        folder,
        options,
      );
      const counts = { written: written.length, unchanged: unchanged.length, removed: removed.length };
      return { kind: "done", summary: { ...rest, ...counts, folder } };
    } catch (error) {
      if (signal.aborted) return { kind: "cancelled" };
      if (error instanceof ExportConflict) return { kind: "conflict", files: error.files };
      throw error;
    } finally {
      this.#running = undefined;
    }
  }

  cancel(): void {
    this.#running?.abort();
  }

  /** The address of a server on loopback, which follows the edits for as long as the outline is open. */
  async serve(): Promise<string> {
    const outline = new LiveOutline(() => this.mirror.version(), {});
    this.#server ??= import("../serve/server").then(({ startServer }) => startServer((host) => outline.siteFor(host)));
    try {
      return (await this.#server).url;
    } catch (error) {
      this.#server = undefined;
      throw error;
    }
  }

  /** Unlike the preview, an export does not go on without a settings file that is broken. */
  #settings() {
    const { folder } = bareSetup(this.mirror.standing);
    return folder === undefined ? undefined : loadSettings(folder);
  }

  #setUp(order: Pick<ExportOrder, "profile" | "domain" | "folder">) {
    const settings = this.#settings();
    const profile = settings && order.profile !== undefined ? profileNamed(settings, order.profile) : undefined;
    const { folder, domain } = profile ?? order;
    if (folder === undefined) throw new Error("Choose a folder to export to.");
    const setup = { ...bareSetup(this.mirror.standing), ...(settings && setupFromSettings(settings, profile)), domain };
    return { setup, folder };
  }
}
