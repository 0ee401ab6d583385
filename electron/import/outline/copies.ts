/** Copies the old site's images and other files beside the imported outline, and works out which to name as static. */
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { causeOf } from "../../files/file-errors";
import { foldersAbove, isSameFile } from "../../files/paths";
import { copyWithoutReplacing } from "../../files/safe-copy";
import { SETTINGS_FILE } from "../../site/settings/settings";
import type { SourceFolder } from "../source/source-folder";
import type { FileCopy } from "./imported-site";

/** Returns the copies that are now in place. A different file that is there already is never replaced. */
export async function copyBeside(
  outlineFile: string,
  copies: readonly FileCopy[],
  source: SourceFolder,
): Promise<FileCopy[]> {
  const placed: FileCopy[] = [];
  for (const copy of copies) {
    const [from, to] = [source.pathOf(copy.source), join(dirname(outlineFile), copy.address)];
    if (isSameFile(from, outlineFile)) continue;
    const obstacle =
      to === outlineFile || copy.address.toLowerCase() === SETTINGS_FILE
        ? "Wedge needs that name for its own file."
        : await copyWithoutReplacing(from, to).catch(causeOf);
    if (obstacle) source.remark(copy.source, `not copied to ${copy.address}. ${obstacle}`);
    else placed.push(copy);
  }
  return placed;
}

/**
 * The fewest paths for `#staticFolder` that cover the static copies. A folder is named only if it holds nothing else,
 * so that an import into a folder in use does not publish what was lying there.
 */
export function staticPaths(folder: string, copies: readonly FileCopy[]): string[] {
  const files = new Set(copies.filter(({ isStatic }) => isStatic).map(({ address }) => address));
  const folders = new Set([...files].flatMap(foldersAbove));
  const cover = (path: string): string[] => {
    if (files.has(path)) return [path];
    if (path && !folders.has(path)) return [];
    const names = readdirSync(join(folder, path)).filter((name) => !name.startsWith("."));
    const inner = names.sort().map((name) => (path ? `${path}/${name}` : name));
    const covers = inner.map(cover);
    return path && covers.every(([first], index) => first === inner[index]) ? [path] : covers.flat();
  };
  return cover("");
}
