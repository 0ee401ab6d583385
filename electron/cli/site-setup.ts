/** Combines the flags and the settings file into the setup that the engine renders with. */
import { basename, dirname, resolve } from "node:path";
import { now } from "../site/clock";
import { loadSettings, profileNamed } from "../site/settings/settings";
import { type SiteSetup, setupFromSettings } from "../site/setup";
import type { Flags } from "./context";

/** The setup that the flags and the settings file give an outline, and the folder of the chosen profile. */
export function setupFor(file: string, flags: Flags): { setup: SiteSetup; profileFolder?: string } {
  // A bad SOURCE_DATE_EPOCH should fail the command, not only the pages that show the time.
  now();
  const folder = dirname(resolve(file));
  const settings = loadSettings(folder);
  const profile = flags.profile === undefined ? undefined : profileNamed(settings, flags.profile);
  const setup = {
    ...setupFromSettings(settings, profile),
    name: basename(file),
    folder,
    overrides: flags.set,
    allowNetwork: flags.allowNetwork,
    domain: flags.domain ?? profile?.domain,
  };
  return { setup, profileFolder: profile?.folder };
}
