/**
 * Compares paths and files: whether one lies inside a folder, whether two are the same, and whether one has changed.
 */
import { type BigIntStats, statSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";

/** The relative path from a folder down to a path, with `/`, or undefined when the path lies outside the folder. */
export function pathWithin(folder: string, path: string): string | undefined {
  const way = relative(folder, path);
  return way === ".." || way.startsWith(`..${sep}`) || isAbsolute(way) ? undefined : way.split(sep).join("/");
}

/** A form of the path that is equal for names that Windows or macOS treats as the same. */
export const caseFolded = (path: string): string => path.normalize("NFC").toLowerCase();

/** The folders that lead to a file of a site, outermost first: `a` and `a/b` for `a/b/c.html`. */
export function foldersAbove(file: string): string[] {
  const folders: string[] = [];
  for (let end = file.indexOf("/"); end >= 0; end = file.indexOf("/", end + 1)) folders.push(file.slice(0, end));
  return folders;
}

function identityOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true, throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** True when both paths lead to one file, by whatever spelling or link. */
export function isSameFile(one: string, other: string): boolean {
  const first = identityOf(one);
  const second = first && identityOf(other);
  return first !== undefined && second !== undefined && first.ino === second.ino && first.dev === second.dev;
}

/** A string that changes whenever the file does, even if its size and modification time are put back. */
export const stampOf = (stats: { ino: number; size: number; mtimeMs: number; ctimeMs: number }): string =>
  `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
