import type { Problem } from "../../shared/language/problem";

export interface ExportProgress {
  readonly phase: "rendering" | "thumbnails" | "writing";
  readonly done: number;
  readonly total: number;
}

/** Files are named by their place in the site. */
export interface ExportReport {
  /** How many pages the site has. */
  readonly pages: number;
  readonly written: readonly string[];
  readonly unchanged: readonly string[];
  readonly removed: readonly string[];
  /** Files that the site no longer has, left in place because somebody changed them after they were exported. */
  readonly spared: readonly string[];
  readonly problems: readonly Problem[];
  /** What scripts logged. */
  readonly log: readonly string[];
}
