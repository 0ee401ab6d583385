/**
 * Reads and writes OPML's `expansionState`: the positions of the expanded headlines, counted among the lines that are
 * then visible.
 */

import type { Headline, HeadlineId } from "../../outline/headline";
import { headValue, type Outline } from "../../outline/outline";

export const EXPANSION_STATE = "expansionState";

/** The expanded headlines, or undefined if the head does not say. A list that holds a 0 counts from 0, others from 1. */
export function readExpansionState({ head, root }: Outline): Set<HeadlineId> | undefined {
  const list = headValue(head, EXPANSION_STATE);
  if (list === undefined) return undefined;
  const positions = new Set(list.match(/\d+/g)?.map(Number));
  const first = positions.has(0) ? 0 : 1;
  const expanded = new Set<HeadlineId>();
  visitVisible(root, ({ id }, index) => {
    const isExpanded = positions.has(index + first);
    if (isExpanded) expanded.add(id);
    return isExpanded;
  });
  return expanded;
}

/** Counts from 1. The format has no place for a headline that is expanded inside a folded one. */
export function writeExpansionState(root: Headline, isExpanded: (headline: Headline) => boolean): string {
  const positions: number[] = [];
  visitVisible(root, (headline, index) => isExpanded(headline) && positions.push(index + 1) > 0);
  return positions.join(",");
}

/** Calls `opens` for each visible headline that has subs, and goes on into the subs if it returns true. */
function visitVisible(root: Headline, opens: (headline: Headline, index: number) => boolean): void {
  let count = 0;
  const visit = (headline: Headline) => {
    const index = count++;
    if (headline.subs.length > 0 && opens(headline, index)) headline.subs.forEach(visit);
  };
  root.subs.forEach(visit);
}
