import { closeSync, constants, fstatSync, openSync, statSync, writeFileSync } from "node:fs";
import { copyFile } from "node:fs/promises";
import { causeOf } from "../files/file-errors";
import { stampOf } from "../files/paths";

// Both functions make a new file or fail, so neither can write through a link. Both give the new file's stamp.

export function createFile(path: string, bytes: Uint8Array): string {
  try {
    const file = openSync(path, "wx");
    try {
      writeFileSync(file, bytes);
      return stampOf(fstatSync(file));
    } finally {
      closeSync(file);
    }
  } catch (error) {
    throw unwritable(path, error);
  }
}

export async function createCopy(path: string, original: string): Promise<string> {
  try {
    await copyFile(original, path, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
    return stampOf(statSync(path));
  } catch (error) {
    throw unwritable(path, error);
  }
}

const unwritable = (path: string, error: unknown): Error => new Error(`Cannot write ${path}. ${causeOf(error)}`);
