/** Finds the way down to a headline, which a problem shows as its trail. */
import { type Headline, type HeadlineId, perHeadline } from "../../../shared/outline/headline";

interface TrailStep {
  readonly headline: Headline;
  readonly above: TrailStep | undefined;
}

/**
 * Indexes the headlines below one by id, and not by identity, since a filter makes copies of those that it rewrites.
 */
const stepsBelow = perHeadline((top) => {
  const steps = new Map<HeadlineId, TrailStep>();
  const add = (parent: Headline, above: TrailStep | undefined) => {
    for (const headline of parent.subs) {
      const step = { headline, above };
      steps.set(headline.id, step);
      add(headline, step);
    }
  };
  add(top, undefined);
  return steps;
});

/** The headlines that lead from `top`, itself left out, down to `target`. Undefined when the target is elsewhere. */
export function trailBelow(top: Headline, target: Headline): Headline[] | undefined {
  if (top.id === target.id) return [];
  const trail: Headline[] = [];
  for (let step = stepsBelow(top).get(target.id); step; step = step.above) trail.push(step.headline);
  return trail.length > 0 ? trail.reverse() : undefined;
}
