/**
 * The engine's `Host` for an outline on disk. It confines a site to the outline's folder, and keeps dotfiles and the
 * settings file private.
 */
import { closeSync, openSync, readdirSync, readFileSync, readSync, realpathSync, type Stats, statSync } from "node:fs";
import { isAbsolute, join, posix } from "node:path";
import { LIMITS, megabytes } from "../../shared/limits";
import type { Host } from "../engine";
import { causeOf, codeOf } from "../files/file-errors";
import { isSameFile, pathWithin, stampOf } from "../files/paths";
import { createFetcher } from "../net/fetcher";
import { now } from "./clock";
import { SETTINGS_FILE } from "./settings/settings";
import type { SiteSetup } from "./setup";

/** The settings file's name, with Windows' other spellings (`wedge.ini.`, `wedge.ini::$DATA`) and editors' backups (`wedge.ini~`). */
const SETTINGS_NAMES = /^wedge\.ini(?![a-z\d])/i;

export interface DiskHost extends Host {
  /** The real path of a file that may be exported or served. Throws as `readFile` does. */
  locate(path: string): string;
}

interface DiskEntry {
  readonly real: string;
  readonly stats: Stats;
}

const OUTSIDE = "It is outside the outline's folder.";
const IS_SETTINGS = "The settings file is private.";

function checkNames(path: string): void {
  for (const name of path.split(/[\\/]/)) {
    if (name === "..") throw new Error(OUTSIDE);
    if (name !== "." && name.startsWith(".")) throw new Error("Names that start with a dot are private.");
    if (SETTINGS_NAMES.test(name)) throw new Error(IS_SETTINGS);
  }
}

/** Finds a file or folder. Throws if it is private or outside `folder`, as written or after its links are resolved. */
export function entryAt(folder: string | undefined, path: string): DiskEntry {
  if (folder === undefined) throw new Error("Save the outline first: files are read from its folder.");
  if (isAbsolute(path)) throw new Error(OUTSIDE);
  checkNames(posix.normalize(path));
  const real = realpathSync.native(join(folder, path));
  checkNames(pathWithin(realpathSync.native(folder), real) ?? "..");
  if (isSameFile(join(folder, SETTINGS_FILE), real)) throw new Error(IS_SETTINGS);
  const stats = statSync(real);
  if (!stats.isFile() && !stats.isDirectory()) throw new Error("It is not an ordinary file.");
  return { real, stats };
}

/** An error that is safe to show in a page. The system's own messages quote local paths, so they are left out. */
export function unreadable(path: string, error: unknown): Error {
  const code = codeOf(error);
  const cause = causeOf(error);
  const isRaw = code !== undefined && error instanceof Error && cause === error.message;
  return new Error(`Cannot read "${path}". ${isRaw ? `The system answered ${code}.` : cause}`);
}

function readStart(file: string, length: number): Uint8Array {
  const bytes = Buffer.alloc(length);
  const descriptor = openSync(file, "r");
  try {
    return bytes.subarray(0, readSync(descriptor, bytes));
  } finally {
    closeSync(descriptor);
  }
}

/** Gives one outline its own folder, the network if that is allowed, and the clock. */
export function createDiskHost(setup: SiteSetup): DiskHost {
  const { folder, name } = setup;

  function find(path: string): DiskEntry | undefined {
    try {
      return entryAt(folder, path);
    } catch {
      return undefined;
    }
  }

  function withFile<T>(path: string, use: (entry: DiskEntry) => T): T {
    try {
      const entry = entryAt(folder, path);
      if (entry.stats.isDirectory()) throw new Error("It is a folder, not a file.");
      return use(entry);
    } catch (error) {
      throw unreadable(path, error);
    }
  }

  return {
    now,
    fetch: createFetcher(setup),

    stat(path) {
      const stats = find(path)?.stats;
      return stats && { kind: stats.isFile() ? "file" : "folder", size: stats.size, stamp: stampOf(stats) };
    },

    readFile: (path, maxBytes) =>
      withFile(path, ({ real, stats }) => {
        if (maxBytes !== undefined && stats.size > maxBytes) return readStart(real, maxBytes);
        if (stats.size > LIMITS.outlineBytes)
          throw new Error(`It passes the limit of ${megabytes(LIMITS.outlineBytes)}.`);
        return readFileSync(real);
      }),

    locate: (path) =>
      withFile(path, ({ real }) => {
        if (folder === undefined || !isSameFile(join(folder, name), real)) return real;
        throw new Error('The outline holds its comments and drafts. #publishSource "true" publishes it without them.');
      }),

    list(path) {
      const parent = find(path);
      if (!parent?.stats.isDirectory()) return [];
      const isListed = (entryName: string) => {
        const entry = find(posix.join(path, entryName));
        // A link to a folder that holds it would make the tree endless.
        return entry !== undefined && pathWithin(entry.real, parent.real) === undefined;
      };
      try {
        return readdirSync(parent.real).filter(isListed).sort();
      } catch (error) {
        throw unreadable(path, error);
      }
    },
  };
}
