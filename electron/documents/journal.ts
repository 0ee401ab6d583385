/**
 * A journal lets unsaved work outlive the process. It is lines of JSON: the first holds the base, and each later one a
 * step of edits or a note about a save. Replaying them gives the outline, and the base to merge it from.
 */
import { appendFile, mkdir, open, readFile, rm } from "node:fs/promises";
import { dirname } from "node:path";
import * as v from "valibot";
import { editsSchema, outlineSchema } from "../../shared/ipc/edits";
import { applyEdits } from "../../shared/outline/edit";
import type { Outline } from "../../shared/outline/outline";
import { writeAtomically } from "../files/atomic-write";
import { causeOf } from "../files/file-errors";
import type { Base } from "./disk-copy";
import { diffOutlines } from "./merge/diff";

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
type Entry = v.InferOutput<typeof entrySchema>;

export interface Work {
  readonly file?: string;
  readonly name: string;
  readonly base: Base;
  readonly outline: Outline;
}

export interface RecoveredWork extends Work {
  /** A save that was under way. The file's hash tells whether it went through. */
  readonly saving?: Base;
}

const lineOf = (value: unknown) => `${JSON.stringify(value)}\n`;

/** Its methods return at once and never throw; `settled` tells how they went. */
export class Journal {
  #writes = Promise.resolve();
  #failure: string | undefined;
  /** Undefined while there is no journal to add to. */
  #added: number | undefined;
  /** The lines of the last write in the queue, until it starts. Joining it keeps a slow disk from falling behind. */
  #batch: string[] | undefined;

  constructor(
    private readonly path: string,
    private readonly currentWork: () => Work,
  ) {}

  /** Best removed once the work is in its file: it is long, or has missed edits and would bring back older ones. */
  get isSpent(): boolean {
    return this.#failure !== undefined || (this.#added ?? 0) > LONG_JOURNAL_CHARACTERS;
  }

  /** Does nothing until the journal has been started. */
  note(entry: Entry): void {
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

  /** A killed process loses no appended line, but a power cut can, until this is done. */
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
export async function readJournal(path: string): Promise<RecoveredWork> {
  const [first = "", ...lines] = (await readFile(path, "utf8")).split("\n");
  const { file, name, ...header } = v.parse(headerSchema, JSON.parse(first));
  let base: Base = header.base;
  let saving: Base | undefined;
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
