/** Paths, which give a headline's position in the tree, and the ways to get from a path to a headline and back. */

import type { Headline, HeadlineId } from "./headline";

/** A headline's position in one version of an outline: its index among its siblings at each level. The root is `[]`. */
export type Path = readonly number[];

export function headlineAt(root: Headline, path: Path): Headline | undefined {
  let headline: Headline | undefined = root;
  for (const index of path) headline = headline?.subs[index];
  return headline;
}

/** The headlines from a summit down to the one at `path`, as far as they exist. */
export function headlinesAlong(root: Headline, path: Path): Headline[] {
  const headlines: Headline[] = [];
  let headline: Headline | undefined = root;
  for (const index of path) {
    headline = headline.subs[index];
    if (!headline) break;
    headlines.push(headline);
  }
  return headlines;
}

/** The path of the headline with this id. Searches the whole tree, unless the headline is still at `lastKnown`. */
export function findPath(root: Headline, id: HeadlineId, lastKnown?: Path): Path | undefined {
  if (lastKnown && headlineAt(root, lastKnown)?.id === id) return lastKnown;
  const path: number[] = [];
  const search = (headline: Headline): boolean => {
    if (headline.id === id) return true;
    const level = path.length;
    const found = headline.subs.some((sub, index) => {
      path[level] = index;
      return search(sub);
    });
    if (!found) path.length = level;
    return found;
  };
  return search(root) ? path : undefined;
}

/** Whether `path` is `ancestor` or lies below it. */
export function isWithin(path: Path, ancestor: Path): boolean {
  return path.length >= ancestor.length && ancestor.every((index, level) => path[level] === index);
}
