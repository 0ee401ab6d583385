/**
 * Carries out a plan on a host that changes one file at a time: SFTP, FTP and S3. Visitors see every step, and the run
 * may end after any of them, so the order keeps the site whole and the record true throughout.
 */
import { isPageFile } from "../../shared/ipc/publish";
import { type Connection, inParallel, SendingMeter } from "./host";
import { type Content, finalRecord, type LocalFile, type Plan } from "./plan";
import { RECORD_FILE } from "./record";

/** A run that is cut off loses at most this much of its work. */
const CHECKPOINT_MILLISECONDS = 5000;

export interface FileStore {
  /** How many files to work on at once. */
  readonly width: number;
  /** Makes or replaces a file in one step, so that nobody sees half of it. Gives the tag that it is listed with now. */
  put(name: string, content: Content, onBytes?: (soFar: number) => void): Promise<string>;
  remove(name: string): Promise<void>;
  makeFolders?(folders: Iterable<string>): Promise<void>;
  /** Removes those that are empty. */
  removeFolders?(folders: readonly string[]): Promise<void>;
}

/** Pages, feeds and site maps lead to other files, and so go after them. */
const hasLinks = ({ name }: LocalFile) => isPageFile(name) || /\.(xml|rss|atom)$/i.test(name);

export async function applyFileByFile(plan: Plan, store: FileStore, connection: Connection): Promise<void> {
  const { added, changed, inTheWay, record, staleFolders } = plan;
  const remove = (names: Iterable<string>) => inParallel(names, store.width, (name) => store.remove(name));
  const meter = new SendingMeter([...added, ...changed], connection);

  await store.put(RECORD_FILE, record.toBytes());
  await remove(inTheWay);
  if (added.length > 0) await store.removeFolders?.(staleFolders);
  await store.makeFolders?.(plan.folders);

  let nextCheckpoint = Date.now() + CHECKPOINT_MILLISECONDS;
  async function send(file: LocalFile): Promise<void> {
    const tag = await meter.count(file, (onBytes) => store.put(file.name, file.content, onBytes));
    record.set(file.name, { digest: file.digest, tag });
    connection.onSent(file, tag);
    if (Date.now() < nextCheckpoint) return;
    nextCheckpoint = Number.POSITIVE_INFINITY;
    await store.put(RECORD_FILE, record.toBytes());
    nextCheckpoint = Date.now() + CHECKPOINT_MILLISECONDS;
  }
  // The pages that visitors already know change last, when all that they link to is there.
  const assets = [...added, ...changed].filter((file) => !hasLinks(file));
  for (const files of [assets, added.filter(hasLinks), changed.filter(hasLinks)]) {
    await inParallel(files, store.width, send);
  }

  connection.onProgress({ step: "Finishing" });
  await remove(plan.removed.filter((name) => !inTheWay.has(name)));
  await store.removeFolders?.(staleFolders);
  await store.put(RECORD_FILE, finalRecord(plan));
}
