import type { Problem } from "../../shared/language/problem";
import type { Headline, HeadlineId } from "../../shared/outline/headline";
import type { Outline } from "../../shared/outline/outline";
import type { Fault } from "./contents";

/** The faults as problems of the outline in `file`, each with the trail to its headline. */
export function problemsFrom(faults: readonly Fault[], outline: Outline, file: string): Problem[] {
  if (faults.length === 0) return [];
  const trails = new Map<HeadlineId, string[]>(faults.map(({ headlineId }) => [headlineId, []]));
  const trail: string[] = [];
  const visit = ({ id, text, subs }: Headline) => {
    trail.push(text);
    if (trails.has(id)) trails.set(id, [...trail]);
    subs.forEach(visit);
    trail.pop();
  };
  outline.root.subs.forEach(visit);
  return faults.map((fault) => ({ ...fault, file, trail: trails.get(fault.headlineId) ?? [] }));
}
