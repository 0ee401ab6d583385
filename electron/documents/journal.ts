/**
 * The recovery journal, which lets unsaved work outlive a crash. It is lines of JSON: the first holds the base, and
 * each later one a step of edits or a note about a save. Replaying them gives the outline, and the base to merge it
 * from.
 */
import { appendFile, mkdir, open, readdir, readFile, rm } from "node:fs/promises";
import { dirname, join, parse } from "node:path";
import * as v from "valibot";
import { editsSchema, outlineSchema } from "../../shared/ipc/edits";
import { applyEdits } from "../../shared/outline/edit";
import type { Outline } from "../../shared/outline/outline";
import { writeAtomically } from "../files/atomic-write";
import { causeOf, ifPresent } from "../files/file-errors";
import type { MergeBase } from "./disk-copy";
import { diffOutlines, isSameOutline } from "./merge/diff";
import { OutlineFile } from "./outline-file";

const FORMAT = 1;
/** Starting anew writes the whole outline, so a journal is kept across saves until it has grown by this much. */
const LONG_JOURNAL_CHARACTERS = 1_000_000;

const headerSchema = v.object({
  format: v.literal(FORMAT),
  file: v.optional(v.string()),
  name: v.string(),
  base: v.object({
    outline: outlineSchema,
    hash: v.optional(v.string()),
    damage: v.optional(v.picklist(["repaired", "cut-short"])),
  }),
});

const entrySchema = v.union([
  v.object({ edits: editsSchema }),
  /** The outline as it is here is about to be written, as bytes with this hash. */
  v.object({ saving: v.string() }),
  v.object({ saved: v.string() }),
]);
type JournalEntry = v.InferOutput<typeof entrySchema>;

/** All that is needed to open a document again: its outline, and the state of its file that the edits started from. */
export interface DocumentState {
  readonly file?: string;
  readonly name: string;
  readonly base: MergeBase;
  readonly outline: Outline;
}

interface ReplayedJournal extends DocumentState {
  /** A save that was under way. The file's hash tells whether it went through. */
  readonly saving?: MergeBase;
}

const lineOf = (value: unknown) => `${JSON.stringify(value)}\n`;

/** Writes one document's journal. Its methods queue their writes and never throw; `settled` reports a failure. */
export class Journal {
  #writes = Promise.resolve();
  #failure: string | undefined;
  /** How many characters have been appended since the start. Undefined while there is no journal to append to. */
  #added: number | undefined;
  /**
   * The lines of the last queued write, until it starts. New lines join them, so that a slow disk does not fall behind.
   */
  #batch: string[] | undefined;

  constructor(
    private readonly path: string,
    private readonly currentWork: () => DocumentState,
  ) {}

  /** True if it is long, or has missed edits and would bring back older ones. Remove it once the work is saved. */
  get shouldBeRemoved(): boolean {
    return this.#failure !== undefined || (this.#added ?? 0) > LONG_JOURNAL_CHARACTERS;
  }

  /** Does nothing until the journal has been started. */
  append(entry: JournalEntry): void {
    if (this.#added === undefined) return;
    const line = lineOf(entry);
    this.#added += line.length;
    if (this.#batch) return void this.#batch.push(line);
    const batch = [line];
    this.#enqueue(async () => {
      if (this.#batch === batch) this.#batch = undefined;
      // Edits that follow a lost one would land in the wrong place.
      if (!this.#failure) await appendFile(this.path, batch.join(""));
    });
    this.#batch = batch;
  }

  /** Makes sure that there is a journal, and that it holds the current work. */
  start(): void {
    if (this.#added === undefined) this.restart();
  }

  restart(): void {
    const { file, name, base, outline } = this.currentWork();
    this.#added = 0;
    this.#enqueue(async () => {
      await mkdir(dirname(this.path), { recursive: true, mode: 0o700 });
      const edits = diffOutlines(base.outline, outline);
      await writeAtomically(this.path, lineOf({ format: FORMAT, file, name, base }) + lineOf({ edits }));
      this.#failure = undefined;
    });
  }

  /** Flushes the journal. Appended lines survive a killed process without this, but not a power cut. */
  syncToDisk(): void {
    this.#enqueue(async () => {
      if (this.#failure) return;
      const handle = await open(this.path, "r+");
      await handle.datasync().finally(() => handle.close());
    });
  }

  remove(): void {
    this.#added = undefined;
    this.#enqueue(async () => {
      await rm(this.path, { force: true });
      this.#failure = undefined;
    });
  }

  /** Waits for the writes so far, and gives the cause if the journal lacks some of the work. */
  async settled(): Promise<string | undefined> {
    await this.#writes;
    return this.#failure;
  }

  #enqueue(write: () => Promise<void>): void {
    this.#batch = undefined;
    this.#writes = this.#writes.then(write).catch((error: unknown) => {
      this.#failure = causeOf(error);
      this.#added = undefined;
    });
  }
}

/** Throws for a journal of an unknown format. A last line that was cut off is left out. */
async function readJournal(path: string): Promise<ReplayedJournal> {
  const [first = "", ...lines] = (await readFile(path, "utf8")).split("\n");
  const { file, name, ...header } = v.parse(headerSchema, JSON.parse(first));
  let base: MergeBase = header.base;
  let saving: MergeBase | undefined;
  let { outline } = base;
  for (const line of lines) {
    const { success, output: entry } = v.safeParse(v.pipe(v.string(), v.parseJson(), entrySchema), line);
    if (!success) break;
    if ("edits" in entry) outline = applyEdits(outline, entry.edits);
    else if ("saving" in entry) saving = { outline, hash: entry.saving };
    else if (entry.saved === saving?.hash) base = saving;
  }
  return { file, name, base, outline, saving };
}

const recoveryFolder = (dataFolder: string) => join(dataFolder, "recovery");

export const journalPath = (dataFolder: string, key: string): string =>
  join(recoveryFolder(dataFolder), `${key}.jsonl`);

interface Recovery {
  /** The unsaved documents, by the keys of their journals. */
  readonly work: Map<string, DocumentState>;
  /** Journals that cannot be read. They are left where they are. */
  readonly unreadable: string[];
}

/** Finds the work that an earlier run left unsaved, and removes the journals that hold none. */
export async function recoverWork(dataFolder: string): Promise<Recovery> {
  const recovery: Recovery = { work: new Map(), unreadable: [] };
  const names = (await ifPresent(readdir(recoveryFolder(dataFolder)))) ?? [];
  for (const { name: key } of names.map(parse).filter(({ ext }) => ext === ".jsonl")) {
    const path = journalPath(dataFolder, key);
    try {
      const work = await unsavedWork(path, dataFolder);
      if (work) recovery.work.set(key, work);
      else await rm(path);
    } catch {
      recovery.unreadable.push(path);
    }
  }
  return recovery;
}

async function unsavedWork(path: string, dataFolder: string): Promise<DocumentState | undefined> {
  const { saving, ...work } = await readJournal(path);
  const file = work.file === undefined ? undefined : new OutlineFile(work.file, dataFolder);
  // A file that cannot be reached just now is reported once its document is open.
  await file?.removeTemporaryFiles().catch(() => {});
  const disk = await file?.read().catch(() => undefined);
  const base = saving && saving.hash === disk?.hash ? saving : work.base;
  return base.hash === disk?.hash && isSameOutline(base.outline, work.outline) ? undefined : { ...work, base };
}
