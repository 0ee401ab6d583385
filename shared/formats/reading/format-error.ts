/** The error that the readers of file formats throw. */

/** Input that cannot be read. The message gives the line and the cause; whoever knows the file's name adds it. */
export class FormatError extends Error {
  override readonly name = "FormatError";

  constructor(
    /** The message without its line. */
    readonly reason: string,
    /** Counts from 1. */
    readonly line?: number,
  ) {
    super(line === undefined ? reason : `line ${line}: ${reason}`);
  }
}

/** The number of the line that holds `offset`, from 1. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at !== -1 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}
