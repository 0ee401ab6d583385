/** What is needed to open an outline as a site: its name, folder, settings and network permission. */
import { basename, dirname } from "node:path";
import type { SiteOptions } from "../engine";
import type { NetworkAccess } from "../net/fetcher";
import type { Profile, Settings } from "./settings/settings";

/** It is plain data, so that it can be sent to another thread. */
export interface SiteSetup extends Omit<SiteOptions, "host" | "audience">, NetworkAccess {
  /** The outline's folder. An untitled outline has none, and can read no file. */
  readonly folder?: string;
  /** The absolute path of the database, if the settings file names one. */
  readonly database?: string;
}

/** The part of a setup that comes from the settings file. */
export function setupFromSettings(
  { values, hosts, database }: Settings,
  profile?: Profile,
): Pick<SiteSetup, "settings" | "credentials" | "database"> {
  return { settings: { ...values, ...profile?.values }, credentials: hosts, ...(database && { database }) };
}

/** The setup of an outline that has a file. */
export type SavedSetup = SiteSetup & { readonly folder: string };

/** `file` is the outline's absolute path, and `settings` are those of its folder. */
export const setupWithProfile = (file: string, settings: Settings, profile?: Profile): SavedSetup => ({
  ...setupFromSettings(settings, profile),
  name: basename(file),
  folder: dirname(file),
  domain: profile?.domain,
});
