import type { Attributes, Headline } from "../../../shared/outline/headline";
import type { Outline } from "../../../shared/outline/outline";

/** For small plain data. The order of keys counts, as it does in the file. */
export const isSameData = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

/** Text and attributes alone, whatever the subs. */
export const isSameLine = (a: { text: string; attributes: Attributes }, b: typeof a): boolean =>
  a.text === b.text && isSameData(a.attributes, b.attributes);

/** Whether the two would be written alike. Ids do not count. */
export function isSameTree(a: Headline, b: Headline | undefined): boolean {
  if (a === b) return true;
  if (!b || a.subs.length !== b.subs.length || !isSameLine(a, b)) return false;
  return a.subs.every((sub, index) => isSameTree(sub, b.subs[index]));
}

export const isSameOutline = (a: Outline, b: Outline): boolean =>
  isSameTree(a.root, b.root) && isSameData(a.head, b.head) && isSameData(a.attributes, b.attributes);
