import type { FileReading } from "../site/read-outline";
import type { Reporter } from "./reporter";

/** Says what had to be mended to read a file. That a file is cut short is said whatever the flags. */
export function reportRepairs(file: string, reading: FileReading, reporter: Reporter): FileReading {
  for (const repair of reading.repairs) reporter.warn(`${file}: ${repair}`, { always: reading.isCutShort });
  return reading;
}
