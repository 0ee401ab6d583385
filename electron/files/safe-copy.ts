/** Copies a file into a folder that may hold other work, without ever replacing a file there. */
import { constants } from "node:fs";
import { copyFile, mkdir, readFile } from "node:fs/promises";
import { dirname } from "node:path";
import { codeOf } from "./file-errors";
import { isSameFile } from "./paths";

/** Resolves to undefined if `to` now holds the same bytes as `from`, and otherwise to a sentence that says why not. */
export async function copyWithoutReplacing(from: string, to: string): Promise<string | undefined> {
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
