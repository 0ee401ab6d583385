/**
 * Steps through the rows: the headlines that folding, hoisting and filtering leave visible. Only `countRows` and
 * `rowAtIndex` cost more in a larger outline.
 */

import type { Headline } from "../outline/headline";
import type { Path } from "../outline/path";
import { sharedDepth } from "./selection";
import type { EditorState } from "./state";

/** What decides which headlines have a row. */
export type RowLayout = Pick<EditorState, "outline" | "folded" | "hoist" | "filter">;

/** A headline with its position in the tree. The root's row has no parent and a depth of 0. */
export interface Row {
  readonly headline: Headline;
  readonly parent: Row | undefined;
  readonly index: number;
  readonly depth: number;
}

export type RowDirection = 1 | -1;

export const subRow = (parent: Row, headline: Headline, index: number): Row => ({
  headline,
  parent,
  index,
  depth: parent.depth + 1,
});

/** The row at the path, or at as much of it as exists. */
export function rowAt({ outline }: Pick<RowLayout, "outline">, path: Path): Row {
  let row: Row = { headline: outline.root, parent: undefined, index: 0, depth: 0 };
  for (const index of path) {
    const sub = row.headline.subs[index];
    if (!sub) break;
    row = subRow(row, sub, index);
  }
  return row;
}

export function pathOf(row: Row): Path {
  const path: number[] = [];
  for (let step = row; step.parent; step = step.parent) path.push(step.index);
  return path.reverse();
}

export const isHidden = ({ filter }: RowLayout, { id }: Headline): boolean => filter?.hidden.has(id) ?? false;

/** Whether the row is the hoisted headline or the root, which is never folded and shows no siblings. */
export const isTop = ({ hoist }: RowLayout, row: Row): boolean => row.depth <= hoist.length;

export const isUnfolded = (layout: RowLayout, row: Row): boolean =>
  row.headline.subs.length > 0 && (isTop(layout, row) || !layout.folded.has(row.headline.id));

function shownSub(layout: RowLayout, parent: Row, start: number, direction: RowDirection): Row | undefined {
  for (let index = start; ; index += direction) {
    const sub = parent.headline.subs[index];
    if (!sub) return undefined;
    if (!isHidden(layout, sub)) return subRow(parent, sub, index);
  }
}

export const firstSub = (layout: RowLayout, row: Row) =>
  isUnfolded(layout, row) ? shownSub(layout, row, 0, 1) : undefined;

export const lastSub = (layout: RowLayout, row: Row) =>
  isUnfolded(layout, row) ? shownSub(layout, row, row.headline.subs.length - 1, -1) : undefined;

export function siblingOf(layout: RowLayout, row: Row, direction: RowDirection): Row | undefined {
  return row.parent && !isTop(layout, row) ? shownSub(layout, row.parent, row.index + direction, direction) : undefined;
}

/** The parent, if it has a row. */
export const parentOf = (layout: RowLayout, row: Row) =>
  isTop(layout, row) || row.depth === 1 ? undefined : row.parent;

/** The first row that is after this one and not below it. */
export function rowBeyond(layout: RowLayout, row: Row): Row | undefined {
  for (let step: Row | undefined = row; step; step = parentOf(layout, step)) {
    const next = siblingOf(layout, step, 1);
    if (next) return next;
  }
  return undefined;
}

function lastRowWithin(layout: RowLayout, row: Row): Row {
  let last = row;
  for (let sub = lastSub(layout, last); sub; sub = lastSub(layout, last)) last = sub;
  return last;
}

export function rowBeside(layout: RowLayout, row: Row, direction: RowDirection): Row | undefined {
  if (direction === 1) return firstSub(layout, row) ?? rowBeyond(layout, row);
  const previous = siblingOf(layout, row, -1);
  return previous ? lastRowWithin(layout, previous) : parentOf(layout, row);
}

/** Up to `count` rows on one side of the given one, nearest first. */
export function rowsBeside(layout: RowLayout, row: Row, direction: RowDirection, count: number): Row[] {
  const rows: Row[] = [];
  let next = rowBeside(layout, row, direction);
  for (; next && rows.length < count; next = rowBeside(layout, next, direction)) rows.push(next);
  return rows;
}

export function firstRow(layout: RowLayout): Row {
  const top = rowAt(layout, layout.hoist);
  return top.parent ? top : (firstSub(layout, top) ?? top);
}

export const lastRow = (layout: RowLayout): Row => lastRowWithin(layout, rowAt(layout, layout.hoist));

/** The row at the path or, if that is folded away, hidden or gone, one close to it. */
export function rowNear(layout: RowLayout, path: Path): Row {
  let row = rowAt(layout, layout.hoist);
  for (const index of path.slice(row.depth)) {
    if (!isUnfolded(layout, row)) break;
    const start = Math.min(index, row.headline.subs.length - 1);
    const sub = shownSub(layout, row, start, 1) ?? shownSub(layout, row, start, -1);
    if (!sub) break;
    row = sub;
    if (sub.index !== index) break;
  }
  return row.parent ? row : firstRow(layout);
}

function rowsIn(layout: RowLayout, headline: Headline): number {
  if (isHidden(layout, headline)) return 0;
  const { subs, id } = headline;
  return subs.length === 0 || layout.folded.has(id) ? 1 : 1 + rowsAmong(layout, subs, 0, subs.length);
}

function rowsAmong(layout: RowLayout, subs: readonly Headline[], from: number, to: number): number {
  let count = 0;
  for (let index = from; index < to; index++) {
    const sub = subs[index];
    if (sub) count += rowsIn(layout, sub);
  }
  return count;
}

/** How many rows there are on one side of the given one. */
export function countRows(layout: RowLayout, row: Row, direction: RowDirection): number {
  const { subs } = row.headline;
  let count = direction === 1 && isUnfolded(layout, row) ? rowsAmong(layout, subs, 0, subs.length) : 0;
  for (let step = row; step.parent && !isTop(layout, step); step = step.parent) {
    const siblings = step.parent.headline.subs;
    if (direction === 1) count += rowsAmong(layout, siblings, step.index + 1, siblings.length);
    else count += rowsAmong(layout, siblings, 0, step.index) + (step.depth > 1 ? 1 : 0);
  }
  return count;
}

/** The row that has `index` rows before it, or the last. */
export function rowAtIndex(layout: RowLayout, index: number): Row {
  let row = firstRow(layout);
  for (let left = index; left > 0; ) {
    const size = isTop(layout, row) ? Number.POSITIVE_INFINITY : rowsIn(layout, row.headline);
    const next = size <= left ? rowBeyond(layout, row) : firstSub(layout, row);
    if (!next) return lastRow(layout);
    left -= size <= left ? size : 1;
    row = next;
  }
  return row;
}

/** Whether `a` comes before `b` in outline order. */
export function precedes(a: Path, b: Path): boolean {
  const depth = sharedDepth(a, b);
  return (a[depth] ?? -1) < (b[depth] ?? -1);
}
