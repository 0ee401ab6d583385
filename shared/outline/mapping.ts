/** Works out where a headline is after edits, so that the cursor, the hoist and the scroll position stay with it. */

import type { Edit, Slot } from "./edit";
import type { Headline } from "./headline";
import { findPath, headlineAt, headlinesAlong, isWithin, type Path } from "./path";

/** The path's index among the subs of `parent`, if it passes through them. */
const indexUnder = (path: Path, parent: Path) => (isWithin(path, parent) ? path[parent.length] : undefined);

/**
 * The path after `removed` siblings at the slot are replaced by `inserted` others. Undefined if its headline was
 * removed.
 */
export function pathAfterSplice(path: Path, at: Slot, removed: number, inserted: number): Path | undefined {
  const index = indexUnder(path, at.parent);
  if (index === undefined || index < at.index) return path;
  if (index < at.index + removed) return undefined;
  return [...at.parent, index - removed + inserted, ...path.slice(at.parent.length + 1)];
}

function pathAfter(path: Path, edit: Edit): Path | undefined {
  if (edit.kind === "splice") return pathAfterSplice(path, edit.at, edit.remove, edit.insert.length);
  if (edit.kind !== "move") return path;
  const { from, to, count } = edit;
  const left = pathAfterSplice(path, from, count, 0);
  if (left) return pathAfterSplice(left, to, 0, count);
  const [index = 0, ...below] = path.slice(from.parent.length);
  return [...to.parent, to.index + index - from.index, ...below];
}

/** Where the edits have put the headline that was at `path`, unless a splice took it out. */
export const pathAfterEdits = (path: Path, edits: readonly Edit[]): Path | undefined =>
  edits.reduce<Path | undefined>((current, edit) => current && pathAfter(current, edit), path);

/** Like `pathAfterEdits`, but searches by id for a headline that a splice took out, since it may have been put back. */
export function followPath(path: Path, edits: readonly Edit[], before: Headline, after: Headline): Path | undefined {
  const id = headlineAt(before, path)?.id;
  return pathAfterEdits(path, edits) ?? (id === undefined ? undefined : findPath(after, id));
}

/** The path itself if a headline is there, or else the closest that has one. The root must have a summit. */
export function nearestPath(root: Headline, path: Path): Path {
  const along = headlinesAlong(root, path);
  if (along.length === path.length) return path.length > 0 ? path : [0];
  const found = path.slice(0, along.length);
  const { subs } = along.at(-1) ?? root;
  return subs.length > 0 ? [...found, subs.length - 1] : found;
}
