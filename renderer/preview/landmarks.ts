/** Chooses the headlines that the preview tries to scroll to for the cursor's position. */

import type { Headline, HeadlineId } from "../../shared/outline/headline";
import { headlinesAlong, type Path } from "../../shared/outline/path";

/** Enough to get from the last line of a long paragraph or code block back to its first. */
const SIBLINGS_BACK = 60;

/** The headline, then those before and above it, nearest first: not every line of a page is an element of its own. */
export function landmarksOf(root: Headline, path: Path): HeadlineId[] {
  const parents = [root, ...headlinesAlong(root, path)];
  return path
    .flatMap((index, level) => parents[level]?.subs.slice(Math.max(0, index - SIBLINGS_BACK), index + 1) ?? [])
    .map(({ id }) => id)
    .reverse();
}
