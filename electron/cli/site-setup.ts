/** Combines the flags and the settings file into the setup that the engine renders with. */
import { dirname, join, resolve } from "node:path";
import type { PublishSettings } from "../../shared/ipc/publish";
import { now } from "../site/clock";
import { loadSettings, profileNamed, SETTINGS_FILE } from "../site/settings/settings";
import { type SavedSetup, setupWithProfile } from "../site/setup";
import { type Flags, UsageError } from "./context";

/** The setup that the flags and the settings file give an outline, and the folder of the chosen profile. */
export function setupFor(file: string, flags: Flags): { setup: SavedSetup; profileFolder?: string } {
  // A bad SOURCE_DATE_EPOCH should fail the command, not only the pages that show the time.
  now();
  const settings = loadSettings(dirname(resolve(file)));
  const profile = flags.profile === undefined ? undefined : profileNamed(settings, flags.profile);
  const setup = {
    ...setupWithProfile(resolve(file), settings, profile),
    overrides: flags.set,
    allowNetwork: flags.allowNetwork,
    domain: flags.domain ?? profile?.domain,
  };
  return { setup, profileFolder: profile?.folder };
}

/** The setup and the destination of the profile that the flags name, or else of the only one that publishes. */
export function publishingSetupFor(file: string, flags: Flags): { setup: SavedSetup; settings: PublishSettings } {
  const all = loadSettings(dirname(resolve(file)));
  const profiles =
    flags.profile === undefined
      ? all.profiles.filter(({ publishing }) => publishing)
      : [profileNamed(all, flags.profile)];
  if (profiles.length > 1) {
    throw new UsageError(`Choose a profile with --profile: ${profiles.map(({ name }) => name).join(", ")}.`);
  }
  const [profile] = profiles;
  if (profile?.publishing) {
    return { setup: setupFor(file, { ...flags, profile: profile.name }).setup, settings: profile.publishing };
  }
  const where = join(dirname(file), SETTINGS_FILE);
  const lack = profile ? `The profile "${profile.name}" in ${where} does not say` : `No profile in ${where} says`;
  const example = "publish = sftp://kim@example.com/var/www/site";
  throw new Error(
    `${lack} where to publish. Choose File > Publish in the app, or give a profile a line such as ${example}.`,
  );
}
