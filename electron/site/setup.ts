import type { SiteOptions } from "../engine";
import type { NetworkAccess } from "../net/fetcher";
import type { Profile, Settings } from "./settings/settings";

/** All about a site but its outline, as plain data that can cross threads. */
export interface SiteSetup extends Omit<SiteOptions, "host" | "preview">, NetworkAccess {
  /** The outline's folder. An untitled outline has none, and can read no file. */
  readonly folder?: string;
}

/** The part of a setup that comes from the settings file. */
export function setupFromSettings(
  { values, hosts }: Settings,
  profile?: Profile,
): Pick<SiteSetup, "settings" | "credentials"> {
  return { settings: { ...values, ...profile?.values }, credentials: hosts };
}
