import { constants } from "node:fs";
import { copyFile, mkdir, readFile } from "node:fs/promises";
import { dirname } from "node:path";
import { codeOf } from "./file-errors";
import { isSameFile } from "./paths";

/** Copies a file, but never over another. Resolves to what stood in the way, if anything did. */
export async function placeCopy(from: string, to: string): Promise<string | undefined> {
  if (isSameFile(from, to)) return undefined;
  await mkdir(dirname(to), { recursive: true });
  try {
    await copyFile(from, to, constants.COPYFILE_EXCL);
  } catch (error) {
    if (codeOf(error) !== "EEXIST") throw error;
    if (!(await readFile(from)).equals(await readFile(to))) return "A different file is there already.";
  }
  return undefined;
}
