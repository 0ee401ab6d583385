/** The problems that the engine reports, which the window lists and the command line prints. */

import type { HeadlineId } from "../outline/headline";

/** Something wrong in an outline. A problem never stops a page from rendering. */
export interface Problem {
  /** Says what is wrong and what to do about it. */
  readonly message: string;
  /** The outline that holds the cause, relative to the site's folder, or its address if it was fetched. */
  readonly file: string;
  /** The texts of the headlines from a summit down to the cause. Empty when the cause is the outline as a whole. */
  readonly trail: readonly string[];
  /** The cause in the open outline; for a cause in an included outline, the headline that includes it. */
  readonly headlineId: HeadlineId;
}

/**
 * A key for removing repeats: it is equal for two reports of one problem, as when a template's fault shows on every
 * page.
 */
export const problemKey = ({ file, headlineId, trail, message }: Problem): string =>
  [file, headlineId, trail.at(-1), message].join("\n");
