/** What the app remembers between runs, such as its tabs, recent files and window size, in one small JSON file. */
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import * as v from "valibot";
import { layoutSchema } from "../../shared/ipc/window";
import { writeAtomically } from "../files/atomic-write";
import { causeOf, codeOf } from "../files/file-errors";
import { renameWhenFree } from "../files/held-files";

const FORMAT = 1;

const fileSettingsSchema = v.object({
  allowNetwork: v.optional(v.boolean()),
  exportFolder: v.optional(v.string()),
  exportProfile: v.optional(v.string()),
  publishProfile: v.optional(v.string()),
  /** Hashes of the destinations that the person has agreed to publish this outline to. */
  confirmedDestinations: v.optional(v.array(v.string())),
});
/** What is remembered about one outline. */
export type FileSettings = v.InferOutput<typeof fileSettingsSchema>;

/** Where a tab's outline is to be found: in its file, or else in the journal with that key. */
const tabSchema = v.object({ file: v.optional(v.string()), key: v.string(), isActive: v.optional(v.boolean()) });

const boundsSchema = v.object({ x: v.number(), y: v.number(), width: v.number(), height: v.number() });

/** A value that is missing or wrong gets its default, and the others are kept. */
const valuesSchema = v.object({
  format: v.literal(FORMAT),
  hasStarted: v.fallback(v.boolean(), false),
  tabs: v.fallback(v.array(tabSchema), []),
  recentFiles: v.fallback(v.array(v.string()), []),
  files: v.fallback(v.record(v.string(), fileSettingsSchema), {}),
  layout: v.fallback(v.partial(layoutSchema), {}),
  bounds: v.fallback(v.optional(boundsSchema), undefined),
  isMaximized: v.fallback(v.boolean(), false),
  /** Passwords and tokens by account, each encrypted with a key that the system's keychain holds. */
  secrets: v.fallback(v.optional(v.record(v.string(), v.string())), undefined),
  acceptsNoSandbox: v.fallback(v.optional(v.boolean()), undefined),
});
type PreferenceValues = Readonly<v.InferOutput<typeof valuesSchema>>;

/** `update` takes effect at once, and the file is written in the background. */
export class Preferences {
  #values: PreferenceValues;
  #written: PreferenceValues;
  #writes = Promise.resolve();

  constructor(private readonly path: string) {
    this.#values = this.#written = load(path);
  }

  get values(): PreferenceValues {
    return this.#values;
  }

  update(patch: Partial<PreferenceValues>): void {
    this.#values = { ...this.#values, ...patch };
    this.#writes = this.#writes
      .then(() => this.#write())
      .catch((error: unknown) => console.error(`wedge: ${this.path} was not written. ${causeOf(error)}`));
  }

  updateFile(file: string, patch: FileSettings): void {
    const { files } = this.#values;
    this.update({ files: { ...files, [file]: { ...files[file], ...patch } } });
  }

  settled(): Promise<void> {
    return this.#writes;
  }

  async #write(): Promise<void> {
    if (this.#written === this.#values) return;
    this.#written = this.#values;
    await mkdir(dirname(this.path), { recursive: true });
    await writeAtomically(this.path, `${JSON.stringify(this.#written, undefined, 2)}\n`);
  }
}

function load(path: string): PreferenceValues {
  try {
    return v.parse(valuesSchema, JSON.parse(readFileSync(path, "utf8")));
  } catch (error) {
    // A file that is damaged, or is from a later release, is set aside rather than overwritten.
    if (!codeOf(error)) renameWhenFree(path, `${path}.${randomUUID()}.unreadable`);
    return v.parse(valuesSchema, { format: FORMAT });
  }
}
