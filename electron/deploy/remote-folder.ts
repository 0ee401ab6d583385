/** A site that is a folder on another machine's disk. SFTP and FTP share all of this, and differ in `RemoteDisk`. */
import { randomBytes } from "node:crypto";
import { posix } from "node:path";
import { isAllowedName } from "../export/manifest";
import { caseFolded, foldersAbove } from "../files/paths";
import { NeedsAnswer } from "./faults";
import { applyFileByFile, type FileStore } from "./file-by-file";
import { type Connection, type Host, inParallel } from "./host";
import { type Content, type FarEnd, type Plan, type RemoteEntry, sizeOf } from "./plan";
import { MAX_RECORD_BYTES, PublishRecord, RECORD_FILE } from "./record";

/** Where the record waits while it is replaced, on a host that cannot rename one file over another. */
const OLD_RECORD_FILE = `${RECORD_FILE}.old`;
const TEMPORARY = /^\.wedge-[\da-f]{16}\.tmp$/;

const temporaryBeside = (path: string) =>
  posix.join(posix.dirname(path), `.wedge-${randomBytes(8).toString("hex")}.tmp`);

/** The server understood a request and would not do it. */
export class Refusal extends Error {}

export interface DiskEntry {
  readonly name: string;
  readonly kind: RemoteEntry["kind"];
  readonly size: number;
  /** When it last changed, by the server's clock. */
  readonly time?: number;
}

/** Paths are absolute. Each call throws a `Refusal`, or whatever went wrong with the connection. */
export interface RemoteDisk {
  /** How many calls are worth making at once. */
  readonly width: number;
  /** Undefined if there is no such folder. */
  list(folder: string): Promise<DiskEntry[] | undefined>;
  read(file: string, size: number): Promise<Buffer>;
  /** `shownAs` is the name to use in a message. */
  write(file: string, content: Content, shownAs: string, onBytes?: (soFar: number) => void): Promise<void>;
  /** Some servers refuse if `to` exists. */
  rename(from: string, to: string): Promise<void>;
  remove(file: string): Promise<void>;
  makeFolder(folder: string): Promise<void>;
  removeFolder(folder: string): Promise<void>;
}

function ignoreRefusal(error: unknown): void {
  if (!(error instanceof Refusal)) throw error;
}

/** Folders in groups of one depth, the outermost first. */
function byDepth(folders: Iterable<string>): string[][] {
  const levels: string[][] = [];
  for (const folder of folders) {
    const depth = foldersAbove(folder).length;
    levels[depth] ??= [];
    levels[depth].push(folder);
  }
  return levels.filter(Boolean);
}

export class RemoteFolder implements Host, FileStore {
  readonly #entries = new Map<string, RemoteEntry>();
  /** Temporary files of a run that was cut off. */
  readonly #leftovers: string[] = [];
  #isMissing = false;

  constructor(
    private readonly disk: RemoteDisk,
    private readonly root: string,
    private readonly host: string,
    private readonly connection: Connection,
  ) {}

  get width(): number {
    return this.disk.width;
  }

  /** It looks only into folders that the site needs or has used, however much else the account holds. */
  async list(folders: ReadonlySet<string>): Promise<FarEnd> {
    const top = await this.disk.list(this.root);
    this.#isMissing = !top;
    if (!top && !this.connection.creates) {
      throw new NeedsAnswer(`There is no folder ${this.root} on ${this.host}. Check its path.`, { kind: "create" });
    }
    const fileNamed = (name: string) => top?.find((entry) => entry.name === name && entry.kind === "file");
    const stored = fileNamed(RECORD_FILE) ?? fileNamed(OLD_RECORD_FILE);
    const size = stored && stored.size <= MAX_RECORD_BYTES ? stored.size : 0;
    const record = PublishRecord.read(stored && (await this.disk.read(this.#pathOf(stored.name), size)));
    if (stored?.name === RECORD_FILE && fileNamed(OLD_RECORD_FILE)) this.#leftovers.push(OLD_RECORD_FILE);

    const needed = new Set([...folders].map(caseFolded));
    const note = (folder: string, listed: readonly DiskEntry[] = []): string[] =>
      listed.flatMap(({ name: base, kind, size, time = 0 }) => {
        const name = folder + base;
        if (base.includes("/") || !isAllowedName(name)) return [];
        if (kind === "file" && TEMPORARY.test(base)) this.#leftovers.push(name);
        else this.#entries.set(name, { kind, tag: String(size), isTouched: time > (stored?.time ?? time) });
        return kind === "folder" && (needed.has(caseFolded(name)) || record.hasFolder(name)) ? [name] : [];
      });
    for (let level = note("", top); level.length > 0; ) {
      const next: string[] = [];
      await inParallel(level, this.width, async (folder) => {
        const listed = await this.disk.list(this.#pathOf(folder));
        next.push(...note(`${folder}/`, listed));
      });
      level = next;
    }
    return { entries: this.#entries, record, hasLeftovers: this.#leftovers.length > 0 };
  }

  async apply(plan: Plan): Promise<void> {
    await this.#makeRoot();
    await inParallel(this.#leftovers, this.width, (name) => this.remove(name).catch(ignoreRefusal));
    await applyFileByFile(plan, this, this.connection);
  }

  async tryWriting(): Promise<void> {
    await this.#makeRoot();
    const temporary = temporaryBeside(this.#pathOf(RECORD_FILE));
    await this.disk.write(temporary, Buffer.from("\n"), this.root);
    await this.disk.remove(temporary);
  }

  async put(name: string, content: Content, onBytes?: (soFar: number) => void): Promise<string> {
    const path = this.#pathOf(name);
    const temporary = temporaryBeside(path);
    try {
      await this.disk.write(temporary, content, name === RECORD_FILE ? this.root : path, onBytes);
      await this.#replace(
        temporary,
        path,
        name === RECORD_FILE ? this.#pathOf(OLD_RECORD_FILE) : temporaryBeside(path),
      );
    } catch (error) {
      // On a full disk, half a file is using the last of the room.
      if (error instanceof Refusal) await this.disk.remove(temporary).catch(() => {});
      throw error;
    }
    return String(sizeOf(content));
  }

  remove(name: string): Promise<void> {
    return this.disk.remove(this.#pathOf(name));
  }

  /** A refusal may only mean that the folder exists. If it does not, the first file that is sent to it says so. */
  async makeFolders(folders: Iterable<string>): Promise<void> {
    for (const level of byDepth([...folders].filter((name) => this.#entries.get(name)?.kind !== "folder"))) {
      await inParallel(level, this.width, (name) => this.disk.makeFolder(this.#pathOf(name)).catch(ignoreRefusal));
    }
  }

  async removeFolders(folders: readonly string[]): Promise<void> {
    for (const level of byDepth(folders.filter((name) => this.#entries.has(name))).reverse()) {
      await inParallel(level, this.width, (name) =>
        this.disk.removeFolder(this.#pathOf(name)).then(() => this.#entries.delete(name), ignoreRefusal),
      );
    }
  }

  #pathOf(name: string): string {
    return posix.join(this.root, name);
  }

  async #makeRoot(): Promise<void> {
    if (!this.#isMissing) return;
    for (const folder of foldersAbove(this.root).filter(Boolean))
      await this.disk.makeFolder(folder).catch(ignoreRefusal);
    await this.disk.makeFolder(this.root);
    this.#isMissing = false;
  }

  /** If the server will not rename over a file, the old one is first moved `aside`. */
  async #replace(temporary: string, path: string, aside: string): Promise<void> {
    try {
      await this.disk.rename(temporary, path);
    } catch (error) {
      ignoreRefusal(error);
      await this.disk.remove(aside).catch(ignoreRefusal);
      await this.disk.rename(path, aside).catch((second) => {
        throw second instanceof Refusal ? error : second;
      });
      await this.disk.rename(temporary, path);
      await this.disk.remove(aside);
    }
  }
}
