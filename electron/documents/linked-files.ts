/** Finds the files and folders that an outline uses, and copies them along when it is saved in another folder. */
import { mkdir, readdir } from "node:fs/promises";
import { dirname, join, posix } from "node:path";
import { readOpml } from "../../shared/formats/opml/read";
import { builtInThemeNamed } from "../../shared/language/design";
import { parseDirective } from "../../shared/language/directive";
import { nameKey } from "../../shared/language/names";
import { forEachHeadline } from "../../shared/outline/headline";
import { type Outline, textOf } from "../../shared/outline/outline";
import { decodeText } from "../../shared/text/decode";
import { isImageName } from "../engine";
import { causeOf } from "../files/file-errors";
import { isSameFile, pathWithin } from "../files/paths";
import { copyWithoutReplacing } from "../files/safe-copy";
import { entryAt } from "../site/disk-host";
import { SETTINGS_FILE } from "../site/settings/settings";
import { copySettings, settingsIn } from "./carried-settings";
import { readDiskCopy } from "./disk/disk-copy";

export interface CopiedFiles {
  readonly copied: readonly string[];
  /** Each file that was not copied, with the cause. */
  readonly left: readonly string[];
  /** What the person should know about the settings in their new place. */
  readonly cautions: readonly string[];
}

/** Where an address can stand in any of the markups: in quotes, in brackets, or as a word. */
const ADDRESS_PATTERNS = [/"([^"]+)"/g, /'([^']+)'/g, /\(<?([^()<>]+)>?\)/g, /([^\s"'()<>=]+)/g];
const FILE_NAME = /^[^:]{1,1000}\.\w{1,8}$/;
/** The files whose text can name others that the site needs. */
const LINKING_TEXT = /\.(css|html?)$/i;

/** Every value and text of an outline, in drafts and comments too, which the engine would skip. */
function forEachValue({ root, head }: Outline, visit: (name: string, value: string) => void): void {
  for (const element of head) visit(element.name, textOf(element));
  forEachHeadline(root, ({ text, attributes }) => {
    const { name = "", value = text } = parseDirective(text) ?? {};
    visit(name, value);
    for (const [name, value] of Object.entries(attributes)) visit(name, value);
  });
}

/** Every string in the text that looks like a file's name. The caller checks which of them are files. */
function namesIn(text: string): string[] {
  if (!text.includes(".")) return [];
  const addresses = ADDRESS_PATTERNS.flatMap((place) => [...text.matchAll(place)].map(([, at = ""]) => at));
  return [text, ...addresses].flatMap((address) => {
    const [name = ""] = address.split(/[?#]/, 1);
    return FILE_NAME.test(name) ? [name, unescaped(name)] : [];
  });
}

function unescaped(address: string): string {
  try {
    return decodeURIComponent(address.replaceAll("&amp;", "&"));
  } catch {
    return address;
  }
}

/** The file or folder, if a site may read it: nothing private, and nothing outside the folder. */
function readableAt(folder: string, path: string) {
  try {
    return entryAt(folder, path);
  } catch {
    return undefined;
  }
}

/** The files and folders that an outline uses, as paths from its own folder. */
class UsedFiles {
  /** Those that are only named may not exist. The set grows while it is walked, as linking files are read. */
  readonly files = new Set<string>();
  readonly folders = new Set<string>();
  /** What is in a used folder and cannot be copied, with the cause. */
  readonly left = new Set<string>();

  constructor(private readonly root: string) {}

  /** `folder` is that of the file in which the value stands. */
  async addValue(name: string, value: string, folder: string): Promise<void> {
    for (const file of namesIn(value)) this.files.add(posix.join(".", file)).add(posix.join(folder, file));
    const key = nameKey(name);
    const written = value.trim().replaceAll("\\", "/");
    const namesFolder = key === "sitetheme" ? !builtInThemeNamed(written) : key === "staticfolder" || key === "folder";
    if (!written || !namesFolder) return;
    const path = posix.join(written.startsWith("/") ? "." : folder, written, ".");
    const entry = readableAt(this.root, path);
    if (key === "folder") await this.#addGallery(path, entry);
    else if (entry && path !== ".") await this.#addWhole(path, entry, []);
  }

  async addOutline(outline: Outline, folder: string): Promise<void> {
    const values: [name: string, value: string][] = [];
    forEachValue(outline, (name, value) => (name || value.includes(".")) && values.push([name, value]));
    for (const [name, value] of values) await this.addValue(name, value, folder);
  }

  /** A gallery shows only the images that are directly in its folder, which may be the outline's own. */
  async #addGallery(path: string, entry: Entry | undefined): Promise<void> {
    if (!entry?.stats.isDirectory()) return;
    for (const name of await this.#list(path, entry)) if (isImageName(name)) this.files.add(posix.join(path, name));
  }

  async #addWhole(path: string, entry: Entry, above: readonly string[]): Promise<void> {
    if (entry.stats.isFile()) this.files.add(path);
    // A link to a folder that holds it would make the tree endless.
    if (entry.stats.isFile() || above.some((outer) => pathWithin(entry.real, outer) !== undefined)) return;
    this.folders.add(path);
    for (const name of await this.#list(path, entry)) {
      const inner = posix.join(path, name);
      try {
        await this.#addWhole(inner, entryAt(this.root, inner), [...above, entry.real]);
      } catch (error) {
        this.left.add(`${inner}: ${causeOf(error)}`);
      }
    }
  }

  /** Names that start with a dot are never a part of a site. */
  async #list(path: string, { real }: Entry): Promise<string[]> {
    const names = await readdir(real).catch((error: unknown) => void this.left.add(`${path}: ${causeOf(error)}`));
    return (names ?? []).filter((name) => !name.startsWith(".")).sort();
  }
}

type Entry = ReturnType<typeof entryAt>;

/** Copies all that the outline uses to the same relative paths beside `file`, following includes. Nothing is replaced. */
export async function copyLinkedFiles(outline: Outline, formerFile: string, file: string): Promise<CopiedFiles> {
  const [from, to] = [dirname(formerFile), dirname(file)];
  if (isSameFile(from, to)) return { copied: [], left: [], cautions: [] };
  const used = new UsedFiles(from);
  await used.addOutline(outline, ".");
  const { values, profiles = [] } = settingsIn(from) ?? {};
  for (const each of [values ?? {}, ...profiles.map((profile) => profile.values)]) {
    for (const [name, value] of Object.entries(each)) await used.addValue(name, value, ".");
  }

  // All are found before any is copied, as the new folder may lie inside one that is used.
  const originals = new Map<string, string>();
  for (const path of used.files) {
    const { real, stats } = readableAt(from, path) ?? {};
    if (!real || !stats?.isFile() || isSameFile(real, formerFile) || isSameFile(real, file)) continue;
    originals.set(path, real);
    const included = /\.opml$/i.test(path) && (await contentOf(real, (bytes) => readOpml(bytes).outline));
    if (included) await used.addOutline(included, posix.dirname(path));
    const text = LINKING_TEXT.test(path) && (await contentOf(real, decodeText));
    if (text) await used.addValue("", text, posix.dirname(path));
  }

  const copied: string[] = [];
  const left = [...used.left];
  const note = (path: string, obstacle: string | undefined) =>
    obstacle ? left.push(`${path}: ${obstacle}`) : copied.push(path);
  for (const path of used.folders) {
    await mkdir(join(to, path), { recursive: true }).catch((error: unknown) => note(path, causeOf(error)));
  }
  for (const [path, real] of originals) note(path, await copyWithoutReplacing(real, join(to, path)).catch(causeOf));
  const settings = await copySettings(from, file);
  if (settings) note(SETTINGS_FILE, settings.obstacle);
  return {
    copied,
    left,
    cautions: settings?.cautions.map((caution) => `${SETTINGS_FILE} was copied. ${caution}`) ?? [],
  };
}

const contentOf = <T>(file: string, read: (bytes: Uint8Array) => T): Promise<T | undefined> =>
  readDiskCopy(file)
    .then(({ bytes }) => read(bytes))
    .catch(() => undefined);
