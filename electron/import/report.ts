import { counted } from "../../shared/wording";

/** Something that an import could not carry over as it was. */
export interface Remark {
  /** Relative to the imported folder. */
  readonly file: string;
  readonly line?: number;
  readonly message: string;
}

export interface ImportReport {
  /** `rest2web`, `Hugo`, `Jekyll`, `Eleventy`, `Obsidian` or `Markdown`. */
  readonly kind: string;
  readonly pages: number;
  /** How many files were put beside the outline. */
  readonly files: number;
  readonly remarks: readonly Remark[];
}

export const remarkText = ({ file, line, message }: Remark): string =>
  [file, line && `line ${line}`, message].filter(Boolean).join(": ");

export function summaryOf({ kind, pages, files }: ImportReport): string {
  return `Imported ${counted(pages, "page")}${files > 0 ? ` and ${counted(files, "file")}` : ""} from ${kind}.`;
}
