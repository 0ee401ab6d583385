/** The worker's side of the export dialog: it lists the profiles and domains, and runs and cancels an export. */
import type { ExportChoice, ExportDestinations, ExportOutcome, ExportProgress } from "../../shared/ipc/site";
import { ExportConflict } from "../export/changes";
import { Exporter } from "../export/exporter";
import { loadSettings, profileNamed } from "../site/settings/settings";
import { setupFromSettings } from "../site/setup";
import { type OutlineCopy, setupWithoutSettings } from "./outline-copy";

export interface ExportJob extends ExportChoice {
  /** Not used when a profile is chosen, since that names its own folder. */
  readonly folder: string | undefined;
  /** The outline may be incomplete, so pages that it lacks stay in the folder. */
  readonly keepStale: boolean;
}

/** It remembers its last export, so the next renders only what has changed. Run one export at a time. */
export class ExportRunner {
  readonly #exporter = new Exporter();
  #running: AbortController | undefined;

  constructor(
    private readonly copy: OutlineCopy,
    private readonly onProgress: (progress: ExportProgress) => void,
  ) {}

  async choices(): Promise<Pick<ExportDestinations, "profiles" | "domains">> {
    const profiles = this.#settings()?.profiles.flatMap(({ name, folder }) => (folder ? { name, folder } : [])) ?? [];
    return { profiles, domains: await this.copy.open("public").domains() };
  }

  async export({ force, keepStale, ...job }: ExportJob): Promise<ExportOutcome> {
    const { setup, folder } = this.#setUp(job);
    this.#running = new AbortController();
    const { signal } = this.#running;
    try {
      const options = { force, keepStale, signal, onProgress: this.onProgress };
      const report = await this.#exporter.export(this.copy.outline, setup, folder, options);
      const { pages, written, unchanged, removed, spared, problems, log } = report;
      const counts = { written: written.length, unchanged: unchanged.length, removed: removed.length };
      return { kind: "done", summary: { folder, pages, ...counts, spared, problems, log } };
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

  /** Throws if the settings file is broken. The preview goes on without it, but an export must not. */
  #settings() {
    const { folder } = setupWithoutSettings(this.copy.info);
    return folder === undefined ? undefined : loadSettings(folder);
  }

  #setUp(job: Pick<ExportJob, "profile" | "domain" | "folder">) {
    const settings = this.#settings();
    const profile = settings && job.profile !== undefined ? profileNamed(settings, job.profile) : undefined;
    const { folder, domain } = profile ?? job;
    if (folder === undefined) throw new Error("Choose a folder to export to.");
    const setup = {
      ...setupWithoutSettings(this.copy.info),
      ...(settings && setupFromSettings(settings, profile)),
      domain,
    };
    return { setup, folder };
  }
}
