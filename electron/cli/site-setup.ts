/** Combines the flags and the settings file into the setup that the engine renders with. */
import { basename, dirname, join, resolve } from "node:path";
import { now } from "../site/clock";
import { loadSettings, type PublishSettings, profileNamed, SETTINGS_FILE } from "../site/settings/settings";
import { type SiteSetup, setupFromSettings } from "../site/setup";
import { type Flags, UsageError } from "./context";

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

/** The setup and the destination of the profile that the flags name, or else of the only one that publishes. */
export function publishingSetupFor(file: string, flags: Flags) {
  const folder = dirname(resolve(file));
  const all = loadSettings(folder);
  const named = flags.profile === undefined ? all.profiles : [profileNamed(all, flags.profile)];
  const candidates = named.flatMap(({ name, publishing }): [string, PublishSettings][] =>
    publishing ? [[name, publishing]] : [],
  );
  if (candidates.length > 1) {
    throw new UsageError(`Choose a profile with --profile: ${candidates.map(([name]) => name).join(", ")}.`);
  }
  if (!candidates[0]) {
    const which = flags.profile === undefined ? "No profile" : `The profile "${flags.profile}"`;
    throw new Error(
      `${which} in ${join(dirname(file), SETTINGS_FILE)} ${flags.profile === undefined ? "says" : "does not say"} where to publish. ` +
        "Choose File > Publish in the app, or add a line such as publish = sftp://kim@example.com/var/www/site.",
    );
  }
  const [profile, settings] = candidates[0];
  return { setup: { ...setupFor(file, { ...flags, profile }).setup, folder }, settings };
}
