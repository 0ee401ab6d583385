/**
 * Three-way merges of the parts of an outline: a single value, attributes, the head, and the order of a headline's
 * subs.
 */
import type { Attributes } from "../../../shared/outline/headline";
import type { HeadElement } from "../../../shared/outline/outline";
import { isSameData } from "./diff";

/** The value of the side that changed it. If both did, and differently, it calls `onConflict` and returns mine. */
export function mergeValue<T>(base: T, mine: T, theirs: T, onConflict: () => void): T {
  if (isSameData(base, mine)) return theirs;
  if (!isSameData(base, theirs) && !isSameData(mine, theirs)) onConflict();
  return mine;
}

type Entries<T> = ReadonlyMap<string, T>;

function mergeEntries<T>(base: Entries<T>, mine: Entries<T>, theirs: Entries<T>, onConflict: () => void) {
  return [...new Set([...mine.keys(), ...theirs.keys()])].flatMap((key): [string, T][] => {
    const value = mergeValue(base.get(key), mine.get(key), theirs.get(key), onConflict);
    return value === undefined ? [] : [[key, value]];
  });
}

export function mergeAttributes(base: Attributes, mine: Attributes, theirs: Attributes, onConflict: () => void) {
  const entries = (attributes: Attributes) => new Map(Object.entries(attributes));
  return mergeByParts(base, mine, theirs, () =>
    Object.fromEntries(mergeEntries(entries(base), entries(mine), entries(theirs), onConflict)),
  );
}

type Head = readonly HeadElement[];

export function mergeHead(base: Head, mine: Head, theirs: Head, onConflict: () => void): Head {
  const entries = (head: Head) => {
    const keyOf = ({ name }: HeadElement, index: number) =>
      `${name} ${head.slice(0, index).filter((earlier) => earlier.name === name).length}`;
    return new Map(head.map((element, index) => [keyOf(element, index), element]));
  };
  return mergeByParts(base, mine, theirs, () =>
    mergeEntries(entries(base), entries(mine), entries(theirs), onConflict).map(([, element]) => element),
  );
}

/** Takes the value apart only when both sides changed it. */
function mergeByParts<T>(base: T, mine: T, theirs: T, byParts: () => T): T {
  let didBothChange = false;
  const whole = mergeValue(base, mine, theirs, () => {
    didBothChange = true;
  });
  return didBothChange ? byParts() : whole;
}

/**
 * Puts `items` in the order of the side that rearranged them. An item that this side lacks goes after the one that it
 * follows on the other side.
 */
export function mergeOrder<T>(
  items: ReadonlySet<T>,
  [base, mine, theirs]: readonly [readonly T[], readonly T[], readonly T[]],
  onConflict: () => void,
): T[] {
  const sides = [base, mine, theirs].map((side) => new Set(side));
  const shared = (side: readonly T[]) => side.filter((item) => items.has(item) && sides.every((s) => s.has(item)));
  const mineShared = shared(mine);
  const isMineLeading = mergeValue(shared(base), mineShared, shared(theirs), onConflict) === mineShared;
  const [leading, other] = isMineLeading ? [mine, theirs] : [theirs, mine];

  const order = leading.filter((item) => items.has(item));
  const placed = new Set(order);
  let run: T[] = [];
  const first = run;
  const followers = new Map<T, T[]>();
  for (const item of other) {
    if (placed.has(item)) {
      run = [];
      followers.set(item, run);
    } else if (items.has(item)) run.push(item);
  }
  return first.concat(order.flatMap((item) => [item].concat(followers.get(item) ?? [])));
}
