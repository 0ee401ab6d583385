/** The first step of every reader: checks a file's size, decodes it, and keeps the list of repairs to report. */

import { LIMITS, megabytes } from "../../limits";
import type { Outline } from "../../outline/outline";
import { CONTROL_CHARACTER, storable } from "../../text/characters";
import { decode, decodeLatin1 } from "../../text/decode";
import { FormatError, lineAt } from "./format-error";

/** What every reader returns. Ids count from 1 in outline order. */
export interface Reading {
  readonly outline: Outline;
  /** One phrase for each kind of damage that was mended, starting with its first line where it has one. */
  readonly repairs: string[];
}

/** A file's text with `\n` line ends and no control characters, and the record of what reading it had to mend. */
export class InputText {
  readonly text: string;
  private readonly mended = new Map<string, { line: number | undefined; count: number }>();

  constructor(input: Uint8Array | string, declaredEncoding?: string) {
    if (input.length > LIMITS.outlineBytes) {
      throw new FormatError(`the file is over the limit of ${megabytes(LIMITS.outlineBytes)} for an outline`);
    }
    const { text, repair } =
      typeof input === "string" ? { text: input.replace(/^\ufeff/, "") } : decode(input, declaredEncoding);
    if (repair) this.repair(repair);
    this.text = text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
    const control = this.text.search(CONTROL_CHARACTER);
    if (control !== -1) {
      this.repair("NULs were removed, and other control characters replaced", control);
      this.text = storable(this.text);
    }
  }

  /** Records a repair. Repairs with the same words are reported once, with the line of the first and a count. */
  repair(what: string, offset?: number): void {
    const known = this.mended.get(what);
    if (known) known.count++;
    else this.mended.set(what, { line: offset === undefined ? undefined : lineAt(this.text, offset), count: 1 });
  }

  repairs(): string[] {
    return [...this.mended].map(([what, { line, count }]) => {
      const phrase = line === undefined ? what : `line ${line}: ${what}`;
      return count > 1 ? `${phrase} (${count} places)` : phrase;
    });
  }

  error(reason: string, offset: number): FormatError {
    return new FormatError(reason, lineAt(this.text, offset));
  }
}

export const TOO_DEEP = `the nesting is deeper than the limit of ${LIMITS.nestingLevels} levels`;

/** ZIP (which Word's files are), PDF, PNG, JPEG, GIF and RTF. */
const OTHER_FORMAT = /^(?:PK\p{Cc}{2}|%PDF-|\x89PNG|\xff\xd8\xff|GIF8[79]a|\{\\rtf)/u;

/**
 * The input of a plain text format. Any bytes can be decoded as text, so documents and images are refused by their
 * first bytes.
 */
export function textSource(input: Uint8Array | string, declaredEncoding?: string): InputText {
  if (typeof input !== "string" && OTHER_FORMAT.test(decodeLatin1(input.subarray(0, 8)))) {
    throw new FormatError("this is not a plain text file; save it as text from the program that made it");
  }
  return new InputText(input, declaredEncoding);
}
