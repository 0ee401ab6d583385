import { type Headline, perHeadline } from "../../../shared/outline/headline";

const parentsBelow = perHeadline((top) => {
  const parents = new Map<Headline, Headline>();
  const add = (parent: Headline) => {
    for (const sub of parent.subs) {
      parents.set(sub, parent);
      add(sub);
    }
  };
  add(top);
  return parents;
});

/** The headlines that lead from `top`, itself left out, down to `target`. Undefined when the target is elsewhere. */
export function trailBelow(top: Headline, target: Headline): Headline[] | undefined {
  if (top === target) return [];
  const parents = parentsBelow(top);
  if (!parents.has(target)) return undefined;
  const trail: Headline[] = [];
  for (let step: Headline | undefined = target; step && step !== top; step = parents.get(step)) trail.push(step);
  return trail.reverse();
}
