/** Keeps earlier versions of each outline in the app's data folder, and thins them out as they age. */
import { mkdir, readdir, readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { gunzip, gzip } from "node:zlib";
import { VERSION_REASONS, type Version } from "../../shared/ipc/documents";
import { writeAtomically } from "../files/atomic-write";
import { ifPresent } from "../files/file-errors";
import { type DiskCopy, hashOf } from "./disk-copy";

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

/** Among the versions younger than `age`, one is kept for each `span` of time. */
const THINNING = [
  { age: HOUR, span: 1 },
  { age: DAY, span: HOUR },
  { age: 30 * DAY, span: DAY },
  { age: 365 * DAY, span: 7 * DAY },
  { age: Number.POSITIVE_INFINITY, span: 30 * DAY },
];
/** A version that no ordinary save made may be the only copy of some work, so the latest `count` are kept for `age`. */
const PROTECTED = { age: 30 * DAY, count: 50 };
/** While a person types, a version is kept this often. */
const ROUTINE_SPAN = 2 * MINUTE;

const isRoutine = ({ reason }: Version) => reason === "opened" || reason === "edited";

/** The versions that thinning removes, from a list with the newest first. Each span keeps its oldest. */
export function versionsToRemove(versions: readonly Version[], now: number): Version[] {
  const protectedVersions = versions.filter((version) => !isRoutine(version) && now - version.time < PROTECTED.age);
  const bySpan = new Map<string, Version>();
  for (const version of versions) {
    const { span = 1 } = THINNING.find(({ age }) => now - version.time < age) ?? {};
    // However often another program rewrites the file, its versions do not pile up.
    const length = isRoutine(version) ? span : Math.max(span, ROUTINE_SPAN);
    bySpan.set(`${length} ${Math.floor(version.time / length)}`, version);
  }
  const kept = new Set([...versions.slice(0, 1), ...protectedVersions.slice(0, PROTECTED.count), ...bySpan.values()]);
  return versions.filter((version) => !kept.has(version));
}

/** The earlier versions of one file, each a gzipped copy named `TIME-REASON.opml.gz`. */
export class VersionHistory {
  readonly #folder: string;
  #last: { hash: string; time: number } | undefined;

  constructor(dataFolder: string, file: string) {
    this.#folder = join(dataFolder, "history", "v1", hashOf(file));
  }

  /** Newest first. */
  async list(): Promise<Version[]> {
    const names = (await ifPresent(readdir(this.#folder))) ?? [];
    const versions = names.flatMap((name) => {
      const [, time, named] = /^(\d+)-(\w+)\.opml\.gz$/.exec(name) ?? [];
      const reason = VERSION_REASONS.find((known) => known === named);
      return reason ? [{ time: Number(time), reason }] : [];
    });
    return versions.sort((a, b) => b.time - a.time);
  }

  async read(time: number): Promise<Uint8Array> {
    const version = (await this.list()).find((candidate) => candidate.time === time);
    if (!version) throw new Error("That version is no longer kept.");
    return promisify(gunzip)(await readFile(this.#pathOf(version)));
  }

  async keep(content: Uint8Array | string, reason: Version["reason"]): Promise<void> {
    const hash = hashOf(content);
    if (hash === this.#last?.hash) return;
    const earlier = await this.list();
    const version = { time: Math.max(Date.now(), (earlier[0]?.time ?? 0) + 1), reason };
    await mkdir(this.#folder, { recursive: true, mode: 0o700 });
    await writeAtomically(this.#pathOf(version), await promisify(gzip)(content, { level: 1 }));
    this.#last = { hash, time: Date.now() };
    for (const old of versionsToRemove([version, ...earlier], version.time))
      await rm(this.#pathOf(old), { force: true });
  }

  /** Keeps what an ordinary save is about to replace: the file as it was opened, and then one every `ROUTINE_SPAN`. */
  async keepRoutinely(copy: DiskCopy): Promise<void> {
    if (!this.#last) await this.keep(copy.bytes, "opened");
    else if (Date.now() - this.#last.time >= ROUTINE_SPAN) await this.keep(copy.bytes, "edited");
  }

  #pathOf({ time, reason }: Version): string {
    return join(this.#folder, `${time}-${reason}.opml.gz`);
  }
}
