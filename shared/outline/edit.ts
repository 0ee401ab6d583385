/** The edits that change an outline, and how they are applied and inverted. Nothing else changes an open outline. */

import type { Attributes, Headline } from "./headline";
import { type HeadElement, idAfter, type Outline } from "./outline";
import { headlineAt, type Path } from "./path";

/** A gap between the subs of `parent`. */
export interface Slot {
  readonly parent: Path;
  readonly index: number;
}

/**
 * One change to an outline, as plain data. Every process that holds the outline applies the same edits with
 * `applyEdits`, and undo is made of their inverses.
 */
export type Edit =
  | { readonly kind: "text"; readonly path: Path; readonly from: number; readonly to: number; readonly insert: string }
  | { readonly kind: "attributes"; readonly path: Path; readonly attributes: Attributes }
  | { readonly kind: "splice"; readonly at: Slot; readonly remove: number; readonly insert: readonly Headline[] }
  /** `to` counts in the outline as it is once the moved headlines have been taken out. */
  | { readonly kind: "move"; readonly from: Slot; readonly count: number; readonly to: Slot }
  | { readonly kind: "head"; readonly head: readonly HeadElement[] };

/** Thrown when an edit does not fit the outline, which means that it was made for another version of it. */
export class EditError extends Error {}

function existing(root: Headline, path: Path): Headline {
  const headline = headlineAt(root, path);
  if (!headline) throw new EditError(`There is no headline at [${path.join(", ")}].`);
  return headline;
}

function checkRange(from: number, to: number, length: number): void {
  const fits = Number.isInteger(from) && Number.isInteger(to) && from >= 0 && from <= to && to <= length;
  if (!fits) throw new EditError(`The range ${from} to ${to} does not fit a length of ${length}.`);
}

function update(root: Headline, path: Path, change: (headline: Headline) => Headline): Headline {
  existing(root, path);
  const rebuild = (headline: Headline, level: number): Headline => {
    const index = path[level];
    const sub = index === undefined ? undefined : headline.subs[index];
    if (index === undefined || !sub) return change(headline);
    const subs = headline.subs.slice();
    subs[index] = rebuild(sub, level + 1);
    return { ...headline, subs };
  };
  return rebuild(root, 0);
}

function splice(root: Headline, at: Slot, remove: number, insert: readonly Headline[]): Headline {
  return update(root, at.parent, (parent) => {
    const { subs } = parent;
    checkRange(at.index, at.index + remove, subs.length);
    return { ...parent, subs: subs.slice(0, at.index).concat(insert, subs.slice(at.index + remove)) };
  });
}

const subsAt = (root: Headline, { parent, index }: Slot, count: number) =>
  existing(root, parent).subs.slice(index, index + count);

export function applyEdit(outline: Outline, edit: Edit): Outline {
  const { root } = outline;
  switch (edit.kind) {
    case "text":
      return {
        ...outline,
        root: update(root, edit.path, (headline) => {
          checkRange(edit.from, edit.to, headline.text.length);
          return { ...headline, text: headline.text.slice(0, edit.from) + edit.insert + headline.text.slice(edit.to) };
        }),
      };
    case "attributes":
      return {
        ...outline,
        root: update(root, edit.path, (headline) => ({ ...headline, attributes: edit.attributes })),
      };
    case "splice":
      return {
        ...outline,
        root: splice(root, edit.at, edit.remove, edit.insert),
        nextId: Math.max(outline.nextId, idAfter(edit.insert)),
      };
    case "move": {
      const moved = subsAt(root, edit.from, edit.count);
      return { ...outline, root: splice(splice(root, edit.from, edit.count, []), edit.to, 0, moved) };
    }
    case "head":
      return { ...outline, head: edit.head };
  }
}

export function applyEdits(outline: Outline, edits: readonly Edit[]): Outline {
  return edits.reduce(applyEdit, outline);
}

function invertEdit({ root, head }: Outline, edit: Edit): Edit {
  switch (edit.kind) {
    case "text": {
      const removed = existing(root, edit.path).text.slice(edit.from, edit.to);
      return { ...edit, to: edit.from + edit.insert.length, insert: removed };
    }
    case "attributes":
      return { ...edit, attributes: existing(root, edit.path).attributes };
    case "splice":
      return { ...edit, remove: edit.insert.length, insert: subsAt(root, edit.at, edit.remove) };
    case "move":
      return { ...edit, from: edit.to, to: edit.from };
    case "head":
      return { ...edit, head };
  }
}

/** Applies the edits, and also returns the edits that undo them. */
export function applyWithInverse(outline: Outline, edits: readonly Edit[]): { outline: Outline; inverse: Edit[] } {
  const inverse: Edit[] = [];
  let current = outline;
  for (const edit of edits) {
    inverse.push(invertEdit(current, edit));
    current = applyEdit(current, edit);
  }
  return { outline: current, inverse: inverse.reverse() };
}
