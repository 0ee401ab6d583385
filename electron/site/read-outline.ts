/** Reads an outline from a file, within the size limit, with errors that name the file. */
import { readFileSync, statSync } from "node:fs";
import { messageOf } from "../../shared/errors";
import type { Format } from "../../shared/formats/formats";
import { readOpml } from "../../shared/formats/opml/read";
import type { Reading } from "../../shared/formats/reading/input-text";
import { LIMITS, megabytes } from "../../shared/limits";
import { causeOf } from "../files/file-errors";

export interface FileReading extends Reading {
  /** The file ends in the middle of the outline. Only the OPML reader can tell. */
  readonly isCutShort?: boolean;
}

export function readOutlineBytes(file: string): Uint8Array {
  try {
    if (statSync(file).size <= LIMITS.outlineBytes) return readFileSync(file);
  } catch (error) {
    throw new Error(`Cannot read ${file}. ${causeOf(error)}`);
  }
  throw new Error(`Cannot read ${file}. It passes the limit of ${megabytes(LIMITS.outlineBytes)} for an outline.`);
}

/** Throws an error that names the file and the cause. */
export function readOutline(
  file: string,
  bytes = readOutlineBytes(file),
  read: Format["read"] = readOpml,
): FileReading {
  try {
    return read(bytes);
  } catch (error) {
    throw new Error(`${file}: ${messageOf(error)}`);
  }
}
