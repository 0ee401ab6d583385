/** A worker's copy of a tab's outline, and the site that is opened from it with the settings and files beside it. */
import { dirname } from "node:path";
import { messageOf } from "../../shared/errors";
import type { HeadlineRef } from "../../shared/ipc/site";
import type { Problem } from "../../shared/language/problem";
import { applyEdits, type Edit } from "../../shared/outline/edit";
import { type Outline, ROOT_ID } from "../../shared/outline/outline";
import { findPath, type Path } from "../../shared/outline/path";
import type { Site, SiteOptions, Values } from "../engine";
import { openSite } from "../engine";
import type { OutlineVersion } from "../serve/live-outline";
import { createDiskHost, type DiskHost } from "../site/disk-host";
import { loadSettings, SETTINGS_FILE } from "../site/settings/settings";
import { type SiteSetup, setupFromSettings } from "../site/setup";

/** What the app knows of an open outline, besides its content. */
export interface OutlineInfo {
  readonly name: string;
  /** Undefined until the outline is first saved. */
  readonly file: string | undefined;
  readonly allowsNetwork: boolean;
}

/** What a site is rendered with, besides its outline. */
interface SiteEnvironment {
  readonly setup: SiteSetup;
  readonly host: DiskHost;
  /** What is wrong with the settings file, which is ignored until it is mended. */
  readonly problems: readonly Problem[];
}

export const setupWithoutSettings = ({ name, file, allowsNetwork }: OutlineInfo): SiteSetup => ({
  name,
  folder: file && dirname(file),
  allowNetwork: allowsNetwork,
});

function readSetup(info: OutlineInfo): Omit<SiteEnvironment, "host"> {
  const setup = setupWithoutSettings(info);
  try {
    return { setup: { ...setup, ...(setup.folder && setupFromSettings(loadSettings(setup.folder))) }, problems: [] };
  } catch (error) {
    const problem = (message: string) => ({ message, file: SETTINGS_FILE, trail: [], headlineId: ROOT_ID });
    return { setup, problems: messageOf(error).split("\n").map(problem) };
  }
}

/** It is sent whole once, and then kept in step by applying the same edits as the editor. */
export class OutlineCopy {
  readonly #refused = new Set<string>();
  #environment: (SiteEnvironment & { readonly key: string }) | undefined;
  #site: Site | undefined;

  constructor(
    public outline: Outline,
    public info: OutlineInfo,
    /** Values that win over the outline's own, as those of `--set` do. */
    private readonly overrides?: Values,
  ) {}

  edit(edits: readonly Edit[]): void {
    this.outline = applyEdits(this.outline, edits);
  }

  pathOf({ id, path }: HeadlineRef): Path | undefined {
    return findPath(this.outline.root, id, path);
  }

  /** Reads the settings file each time, and gives the same objects for as long as nothing has changed. */
  environment(): SiteEnvironment {
    const read = readSetup(this.info);
    const key = JSON.stringify(read);
    if (this.#environment?.key !== key) {
      this.#environment = { ...read, key, host: this.#hostFor(read.setup) };
      this.#site = undefined;
    }
    return this.#environment;
  }

  version(): OutlineVersion {
    return { outline: this.outline, setup: this.environment().setup };
  }

  /** The site as the outline and its folder are now. It reuses the work of the site that was opened before. */
  open(audience: SiteOptions["audience"]): Site {
    const { setup, host } = this.environment();
    this.#site = openSite(this.outline, { ...setup, host, audience, overrides: this.overrides }, this.#site);
    return this.#site;
  }

  /** The addresses that were not fetched since the last call, because the outline may not use the network. */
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
