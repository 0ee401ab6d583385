/** Finds the problem that the Next Problem command goes to. */

import type { Problem } from "../../shared/language/problem";
import { forEachHeadline, type Headline, type HeadlineId } from "../../shared/outline/headline";

/** The first problem after the headline in outline order, going round from the end to the start. */
export function problemAfter(root: Headline, id: HeadlineId, problems: readonly Problem[]): Problem | undefined {
  const byHeadline = new Map(problems.toReversed().map((problem) => [problem.headlineId, problem]));
  let first: Problem | undefined;
  let next: Problem | undefined;
  let isPast = false;
  for (const summit of root.subs) {
    forEachHeadline(summit, (headline) => {
      first ??= byHeadline.get(headline.id);
      if (isPast) next ??= byHeadline.get(headline.id);
      isPast ||= headline.id === id;
    });
  }
  return next ?? first;
}
