const NAMED_FILES = 10;

/** The export would overwrite files that it did not make. Nothing has been written; `force` goes on. */
export class ExportConflict extends Error {
  readonly files: readonly string[];

  constructor(files: readonly string[]) {
    const more = files.length > NAMED_FILES ? ` and ${files.length - NAMED_FILES} more` : "";
    const what = files.length === 1 ? "a file" : "files";
    super(
      `The export would overwrite ${what} that Wedge did not make: ${files.slice(0, NAMED_FILES).join(", ")}${more}.`,
    );
    this.files = files;
  }
}
