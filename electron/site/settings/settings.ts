/** Loads the settings file beside an outline, and saves profiles to it. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { messageOf } from "../../../shared/errors";
import { FormatError, lineAt } from "../../../shared/formats/reading/format-error";
import { decode } from "../../../shared/text/decode";
import { causeOf, codeOf } from "../../files/file-errors";
import { withEntry } from "./config-edit";
import { escapeReferences } from "./interpolation";
import { type Profile, PUBLISH_KEYS, readSettings, type Settings } from "./schema";

export { absolutePath, type Profile, type Settings } from "./schema";

export const SETTINGS_FILE = "wedge.ini";
/** The site's database, unless the settings name another. */
export const DATABASE_FILE = "wedge.db";

/** Its message has one line for each fault, with the file and the line. */
class SettingsError extends Error {
  override readonly name = "SettingsError";

  constructor(faults: readonly unknown[]) {
    super(faults.map((fault) => `${SETTINGS_FILE}: ${messageOf(fault)}`).join("\n"));
  }
}

/** The settings of the outlines in `folder`; empty if it has no settings file. Throws a `SettingsError`. */
export const loadSettings = (folder: string): Settings => validated(readSettingsText(folder), folder);

export function profileNamed({ profiles }: Settings, name: string): Profile {
  const profile = profiles.find((candidate) => candidate.name === name);
  if (profile) return profile;
  const names = profiles.map((candidate) => candidate.name).join(", ");
  throw new SettingsError([`there is no profile "${name}"; ${names ? `the profiles are ${names}` : "none is set up"}`]);
}

/**
 * Adds the profile, or changes what differs in the one of that name. A target, a destination or a value that is not
 * given stays as it is.
 */
export async function saveProfile(
  folder: string,
  { name, target, domain, publishing, values = {} }: Pick<Profile, "name"> & Partial<Omit<Profile, "folder">>,
): Promise<void> {
  let text = readSettingsText(folder);
  const stored = validated(text, folder).profiles.find((profile) => profile.name === name);
  // What is unchanged is not written, so that a value which refers to another goes on doing so.
  const set = (path: string[], key: string, value: string | undefined, old: string | undefined) => {
    if (value !== old) text = withEntry(text, ["profiles", name, ...path], key, value && escapeReferences(value));
  };
  if (target !== undefined && target !== stored?.folder) set([], "target", target, stored?.target);
  if (publishing) for (const key of PUBLISH_KEYS) set([], key, publishing[key], stored?.publishing?.[key]);
  set([], "domain", domain, stored?.domain);
  for (const [key, value] of Object.entries(values)) set(["values"], key, value, stored?.values[key]);
  validated(text, folder);
  // Every command reads settings, and loading this would slow the start of each.
  const { writeAtomically } = await import("../../files/atomic-write");
  await writeAtomically(join(folder, SETTINGS_FILE), text);
}

/** A guess at a code page could change a password or a folder's name unseen, so the file has to be Unicode. */
function readSettingsText(folder: string): string {
  const bytes = readSettingsBytes(folder);
  const { text, repair } = decode(bytes);
  if (!repair) return text;
  const asUtf8 = bytes.toString();
  const line = lineAt(asUtf8, asUtf8.indexOf("\ufffd"));
  throw new SettingsError([new FormatError("this is not UTF-8; save the file as UTF-8", line)]);
}

function readSettingsBytes(folder: string): Buffer {
  try {
    return readFileSync(join(folder, SETTINGS_FILE));
  } catch (error) {
    if (codeOf(error) === "ENOENT") return Buffer.alloc(0);
    throw new SettingsError([causeOf(error)]);
  }
}

function validated(text: string, folder: string): Settings {
  const { settings, faults } = readSettings(text, folder);
  if (faults.length > 0) throw new SettingsError(faults);
  return settings;
}
