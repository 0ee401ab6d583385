import { readdir, rm } from "node:fs/promises";
import { join, parse } from "node:path";
import { ifPresent } from "../files/file-errors";
import { readJournal, type Work } from "./journal";
import { isSameOutline } from "./merge/sameness";
import { OutlineFile } from "./outline-file";

const folderOf = (dataFolder: string) => join(dataFolder, "recovery");

export const journalPath = (dataFolder: string, key: string): string => join(folderOf(dataFolder), `${key}.jsonl`);

export interface Recovery {
  /** By the key of its journal. */
  readonly work: Map<string, Work>;
  /** Journals that cannot be read. They are left where they are. */
  readonly unreadable: string[];
}

/** Finds the work that an earlier run left unsaved, and removes the journals that hold none. */
export async function recoverWork(dataFolder: string): Promise<Recovery> {
  const recovery: Recovery = { work: new Map(), unreadable: [] };
  const names = (await ifPresent(readdir(folderOf(dataFolder)))) ?? [];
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

async function unsavedWork(path: string, dataFolder: string): Promise<Work | undefined> {
  const { saving, ...work } = await readJournal(path);
  const file = work.file === undefined ? undefined : new OutlineFile(work.file, dataFolder);
  // A file that cannot be reached just now is reported once its document is open.
  await file?.tidy().catch(() => {});
  const disk = await file?.read().catch(() => undefined);
  const base = saving && saving.hash === disk?.hash ? saving : work.base;
  return base.hash === disk?.hash && isSameOutline(base.outline, work.outline) ? undefined : { ...work, base };
}
