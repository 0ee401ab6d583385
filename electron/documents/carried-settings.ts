/** Copies `wedge.ini` along when an outline is saved in another folder, and says what it means there. */
import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { causeOf } from "../files/file-errors";
import { pathWithin } from "../files/paths";
import { copyWithoutReplacing } from "../files/safe-copy";
import { loadSettings, SETTINGS_FILE, type Settings } from "../site/settings/settings";

interface CarriedSettings {
  /** Why the file was not copied. */
  readonly obstacle?: string;
  /** What the person should know of the copy. */
  readonly cautions: readonly string[];
}

/** Undefined if the file is faulty. */
export function settingsIn(folder: string): Settings | undefined {
  try {
    return loadSettings(folder);
  } catch {
    return undefined;
  }
}

/** The copy has the same bytes and permissions. Undefined if there is no settings file to copy. */
export async function copySettings(from: string, file: string): Promise<CarriedSettings | undefined> {
  const to = dirname(file);
  if (!existsSync(join(from, SETTINGS_FILE))) return undefined;
  const settings = settingsIn(from);
  const exported = settings?.profiles.find(({ folder }) => folder && pathWithin(folder, to) !== undefined);
  if (exported) {
    return { obstacle: `It is private, and this folder is published by the profile "${exported.name}".`, cautions: [] };
  }
  const wasThere = existsSync(join(to, SETTINGS_FILE));
  const obstacle = await copyWithoutReplacing(join(from, SETTINGS_FILE), join(to, SETTINGS_FILE)).catch(causeOf);
  if (obstacle) return { obstacle, cautions: [] };

  const cautions = [...targetCautions(settings, to), ...publishCautions(to)];
  if (wasThere) return { cautions };
  if (!settings) cautions.push("It has faults, so its passwords and export folders were not checked.");
  else if (Object.values(settings.hosts).some(({ password }) => password)) {
    cautions.push("It holds passwords. Keep the new folder out of public repositories and shared drives.");
  }
  const names = await readdir(to).catch(() => []);
  if (names.some((name) => /\.opml$/i.test(name) && name !== basename(file))) {
    cautions.push("It applies to the other outlines in the new folder too.");
  }
  return { cautions };
}

/** A target inside the outline's folder goes along with the outline. Any other is shared, or has changed its meaning. */
function targetCautions(former: Settings | undefined, to: string): string[] {
  return (settingsIn(to)?.profiles ?? []).flatMap(({ name, folder }) => {
    if (!folder) return [];
    const before = former?.profiles.find((profile) => profile.name === name)?.folder;
    if (folder === before) {
      return `The profile "${name}" still exports to ${folder}, where each outline would replace the other's site.`;
    }
    return pathWithin(to, folder) === undefined ? `The profile "${name}" exports to ${folder}, not ${before}.` : [];
  });
}

const publishCautions = (to: string): string[] =>
  (settingsIn(to)?.profiles ?? [])
    .filter(({ publishing }) => publishing)
    .map(
      ({ name }) =>
        `The profile "${name}" still publishes to the same site, where each outline would replace the other's pages.`,
    );
