/** The editor's selection, which is either a range of text in one headline or a range of whole headlines. */

import { NOTE } from "../language/annotations";
import type { Headline } from "../outline/headline";
import type { Path } from "../outline/path";

/** The two texts of a headline that hold a caret. */
export type Field = "text" | "note";

export interface TextSelection {
  readonly kind: Field;
  readonly path: Path;
  readonly anchor: number;
  readonly head: number;
}

/** Whole headlines, from the row at `anchor` to the cursor's. `runOf` says which those are. */
export interface HeadlineSelection {
  readonly kind: "headlines";
  readonly path: Path;
  readonly anchor: Path;
}

/** In both kinds, `path` is the cursor: the headline that has the caret, or the moving end of the range. */
export type Selection = TextSelection | HeadlineSelection;

/** `count` consecutive subs of `parent`, starting at `index`. */
export interface Run {
  readonly parent: Path;
  readonly index: number;
  readonly count: number;
}

export const fieldOf = (headline: Headline, field: Field): string =>
  field === "text" ? headline.text : (headline.attributes[NOTE] ?? "");

/** A caret. An offset past the end of the text, such as `END`, is clamped when the change is applied. */
export const caretAt = (path: Path, offset: number, kind: Field = "text"): TextSelection => ({
  kind,
  path,
  anchor: offset,
  head: offset,
});

export const END = Number.MAX_SAFE_INTEGER;

export const headlinesBetween = (anchor: Path, path: Path): HeadlineSelection => ({ kind: "headlines", anchor, path });

export const spanOf = ({ anchor, head }: TextSelection) => ({
  from: Math.min(anchor, head),
  to: Math.max(anchor, head),
});

export function sharedDepth(a: Path, b: Path): number {
  let depth = 0;
  while (depth < a.length && a[depth] === b[depth]) depth++;
  return depth;
}

export const samePath = (a: Path, b: Path): boolean => a.length === b.length && sharedDepth(a, b) === a.length;

export function sameSelection(a: Selection, b: Selection): boolean {
  if (!samePath(a.path, b.path)) return false;
  if (a.kind === "headlines") return b.kind === "headlines" && samePath(a.anchor, b.anchor);
  return a.kind === b.kind && a.anchor === b.anchor && a.head === b.head;
}

/** The fewest siblings that, with their subs, cover the selection. */
export function runOf(selection: Selection): Run {
  const { path } = selection;
  const anchor = selection.kind === "headlines" ? selection.anchor : path;
  const depth = Math.min(sharedDepth(anchor, path), anchor.length - 1, path.length - 1);
  const [a, b] = [anchor[depth] ?? 0, path[depth] ?? 0];
  return { parent: path.slice(0, depth), index: Math.min(a, b), count: Math.abs(a - b) + 1 };
}

export const selectionOfRun = ({ parent, index, count }: Run): HeadlineSelection =>
  headlinesBetween([...parent, index], [...parent, index + count - 1]);

/** Whether the headline is one of the selected ones, or below one. */
export function isSelected(selection: Selection, path: Path): boolean {
  if (selection.kind !== "headlines") return false;
  const { parent, index, count } = runOf(selection);
  const own = path[parent.length] ?? -1;
  return sharedDepth(parent, path) === parent.length && own >= index && own < index + count;
}
