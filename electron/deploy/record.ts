/**
 * The record at the far end, by which Wedge tells the files that it put there from other people's.
 *
 * Visitors can fetch it, and whoever can write to the host can change it. So it holds no names, only salted hashes of
 * them. It cannot give away the address of an unlisted page, and it cannot name a path: it can only say yes or no about
 * a name that the host has listed inside the site's folder.
 */
import { hash, randomBytes } from "node:crypto";
import * as v from "valibot";
import { jsonIn } from "../../shared/json";
import { caseFolded } from "../files/paths";

export const RECORD_FILE = ".wedge-publish.json";
/** Enough for half a million files. A larger file is not read. */
export const MAX_RECORD_BYTES = 64 * 1024 * 1024;
const VERSION = 1;
const KEY_LENGTH = 22;

export interface Recorded {
  /** The digest of what Wedge sent. */
  readonly digest: string;
  /** The `tag` that the host listed it with then. */
  readonly tag: string;
}

const schema = v.object({
  version: v.literal(VERSION),
  salt: v.pipe(v.string(), v.regex(/^\w{1,64}$/)),
  files: v.record(v.string(), v.tuple([v.string(), v.string()])),
  folders: v.array(v.string()),
});

export class PublishRecord {
  /** There was a record, and it could not be read. */
  isDamaged = false;
  readonly #files = new Map<string, Recorded>();
  readonly #folders = new Set<string>();

  constructor(private readonly salt = randomBytes(12).toString("hex")) {}

  /** A missing or damaged record reads as empty, so every file at the far end counts as somebody else's. */
  static read(bytes: Buffer | undefined): PublishRecord {
    if (!bytes) return new PublishRecord();
    const stored = jsonIn(bytes.toString());
    if (v.is(v.object({ version: v.number() }), stored) && stored.version > VERSION) {
      throw new Error("A newer Wedge has published this site. Update Wedge to publish it again.");
    }
    if (!v.is(schema, stored)) return Object.assign(new PublishRecord(), { isDamaged: true });
    const record = new PublishRecord(stored.salt);
    for (const [key, [digest, tag]] of Object.entries(stored.files)) record.#files.set(key, { digest, tag });
    for (const key of stored.folders) record.#folders.add(key);
    return record;
  }

  /** An empty record with the same salt, so that equal contents give equal bytes. */
  emptied(): PublishRecord {
    return new PublishRecord(this.salt);
  }

  get(file: string): Recorded | undefined {
    return this.#files.get(this.#keyOf(file));
  }

  set(file: string, recorded: Recorded): void {
    this.#files.set(this.#keyOf(file), recorded);
  }

  delete(file: string): void {
    this.#files.delete(this.#keyOf(file));
  }

  /** Whether Wedge has put files in this folder or below it. Case is ignored, as the host may ignore it. */
  hasFolder(folder: string): boolean {
    return this.#folders.has(this.#keyOf(caseFolded(folder)));
  }

  setFolders(folders: Iterable<string>): void {
    this.#folders.clear();
    for (const folder of folders) this.#folders.add(this.#keyOf(caseFolded(folder)));
  }

  /** One line for each file, in a fixed order, so that a small change is a small difference in git. */
  toBytes(): Buffer {
    const files = [...this.#files].map(([key, { digest, tag }]) => `${json(key)}: ${json([digest, tag])}`);
    const lines = (items: string[]) => items.sort().join(",\n");
    const head = `"version": ${VERSION},\n"salt": ${json(this.salt)}`;
    const folders = lines([...this.#folders].map(json));
    return Buffer.from(`{\n${head},\n"files": {\n${lines(files)}\n},\n"folders": [\n${folders}\n]\n}\n`);
  }

  #keyOf(name: string): string {
    return hash("sha256", `${this.salt}/${name}`, "base64url").slice(0, KEY_LENGTH);
  }
}

const json = (value: unknown): string => JSON.stringify(value);
