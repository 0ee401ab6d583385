/** Finds the files beside an outline that it links to, and copies them along when it is saved in another folder. */
import { dirname, join, posix } from "node:path";
import { readOpml } from "../../shared/formats/opml/read";
import { forEachHeadline } from "../../shared/outline/headline";
import type { Outline } from "../../shared/outline/outline";
import { causeOf } from "../files/file-errors";
import { isSameFile } from "../files/paths";
import { copyWithoutReplacing } from "../files/safe-copy";
import { entryAt } from "../site/disk-host";
import { readDiskCopy } from "./disk-copy";

export interface CopiedFiles {
  readonly copied: readonly string[];
  /** Each file that was not copied, with the cause. */
  readonly left: readonly string[];
}

/** Where an address can stand in any of the markups: in quotes, in brackets, or as a word. */
const ADDRESS_PATTERNS = [/"([^"]+)"/g, /'([^']+)'/g, /\(<?([^()<>]+)>?\)/g, /([^\s"'()<>=]+)/g];
const FILE_NAME = /^[^:]{1,1000}\.\w{1,8}$/;

/**
 * Every string that looks like a file's name, in drafts and comments too, which the engine would skip. The caller
 * checks which of them are files.
 */
function namesIn({ root }: Outline): Set<string> {
  const names = new Set<string>();
  forEachHeadline(root, ({ text, attributes }) => {
    const inText = text.includes(".")
      ? ADDRESS_PATTERNS.flatMap((place) => [...text.matchAll(place)].map(([, at]) => at))
      : [];
    for (const address of [...inText, ...Object.values(attributes)]) {
      const [name = ""] = address?.split(/[?#]/, 1) ?? [];
      if (FILE_NAME.test(name)) names.add(name).add(unescaped(name));
    }
  });
  return names;
}

function unescaped(address: string): string {
  try {
    return decodeURIComponent(address.replaceAll("&amp;", "&"));
  } catch {
    return address;
  }
}

/** The real path of a file, if a site may read it: nothing private, and nothing outside the folder. */
function fileAt(folder: string, path: string): string | undefined {
  try {
    const { real, stats } = entryAt(folder, path);
    return stats.isFile() ? real : undefined;
  } catch {
    return undefined;
  }
}

/** Copies each linked file to the same relative path beside `file`, following includes. Nothing there is replaced. */
export async function copyLinkedFiles(outline: Outline, formerFile: string, file: string): Promise<CopiedFiles> {
  const [from, to] = [dirname(formerFile), dirname(file)];
  const copied: string[] = [];
  const left: string[] = [];
  const paths = new Set<string>();
  const addLinksOf = (linking: Outline, folder: string) => {
    for (const name of namesIn(linking)) paths.add(posix.join(".", name)).add(posix.join(folder, name));
  };
  if (!isSameFile(from, to)) addLinksOf(outline, ".");
  for (const path of paths) {
    const original = fileAt(from, path);
    if (!original || isSameFile(original, formerFile)) continue;
    const obstacle = await copyWithoutReplacing(original, join(to, path)).catch(causeOf);
    if (obstacle) left.push(`${path}: ${obstacle}`);
    else copied.push(path);
    const included = /\.opml$/i.test(path) && (await outlineIn(original));
    if (included) addLinksOf(included, posix.dirname(path));
  }
  return { copied, left };
}

const outlineIn = (file: string): Promise<Outline | undefined> =>
  readDiskCopy(file)
    .then(({ bytes }) => readOpml(bytes).outline)
    .catch(() => undefined);
