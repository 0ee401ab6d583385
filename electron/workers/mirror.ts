import { dirname } from "node:path";
import { messageOf } from "../../shared/errors";
import type { HeadlineRef } from "../../shared/ipc/site";
import type { Problem } from "../../shared/language/problem";
import { applyEdits, type Edit } from "../../shared/outline/edit";
import { type Outline, ROOT_ID } from "../../shared/outline/outline";
import { findPath, type Path } from "../../shared/outline/path";
import type { Site } from "../engine";
import { openSite } from "../engine";
import type { OutlineVersion } from "../serve/live-outline";
import { createDiskHost, type DiskHost } from "../site/disk-host";
import { loadSettings, SETTINGS_FILE } from "../site/settings/settings";
import { type SiteSetup, setupFromSettings } from "../site/setup";

/** What the app knows of an open outline, besides its content. */
export interface Standing {
  readonly name: string;
  /** Undefined until the outline is first saved. */
  readonly file: string | undefined;
  readonly allowsNetwork: boolean;
}

interface Surroundings {
  readonly setup: SiteSetup;
  readonly host: DiskHost;
  /** What is wrong with the settings file, which is passed over meanwhile. */
  readonly problems: readonly Problem[];
}

export const bareSetup = ({ name, file, allowsNetwork }: Standing): SiteSetup => ({
  name,
  folder: file && dirname(file),
  allowNetwork: allowsNetwork,
});

function readSetup(standing: Standing): Omit<Surroundings, "host"> {
  const setup = bareSetup(standing);
  try {
    return { setup: { ...setup, ...(setup.folder && setupFromSettings(loadSettings(setup.folder))) }, problems: [] };
  } catch (error) {
    const problem = (message: string) => ({ message, file: SETTINGS_FILE, trail: [], headlineId: ROOT_ID });
    return { setup, problems: messageOf(error).split("\n").map(problem) };
  }
}

/** A worker thread's copy of an open outline, kept in step by the editor's own edits. */
export class Mirror {
  readonly #refused = new Set<string>();
  #surroundings: (Surroundings & { readonly key: string }) | undefined;
  #site: Site | undefined;

  constructor(
    public outline: Outline,
    public standing: Standing,
  ) {}

  edit(edits: readonly Edit[]): void {
    this.outline = applyEdits(this.outline, edits);
  }

  pathOf({ id, path }: HeadlineRef): Path | undefined {
    return findPath(this.outline.root, id, path);
  }

  /** Reads the settings file each time, and gives the same objects for as long as nothing has changed. */
  surroundings(): Surroundings {
    const read = readSetup(this.standing);
    const key = JSON.stringify(read);
    if (this.#surroundings?.key !== key) {
      this.#surroundings = { ...read, key, host: this.#hostFor(read.setup) };
      this.#site = undefined;
    }
    return this.#surroundings;
  }

  version(): OutlineVersion {
    return { outline: this.outline, setup: this.surroundings().setup };
  }

  /** The site as the outline and its folder are now. It builds on the one before. */
  open({ preview }: { preview: boolean }): Site {
    const { setup, host } = this.surroundings();
    this.#site = openSite(this.outline, { ...setup, host, audience: preview ? "author" : "public" }, this.#site);
    return this.#site;
  }

  /** The addresses that the engine has been kept from since the last call. */
  takeRefused(): string[] {
    const refused = [...this.#refused];
    this.#refused.clear();
    return refused;
  }

  #hostFor(setup: SiteSetup): DiskHost {
    const host = createDiskHost(setup);
    const fetch = (url: string) => {
      if (!setup.allowNetwork) this.#refused.add(url);
      return host.fetch(url);
    };
    return { ...host, fetch };
  }
}
