/** A headline's attributes while the dialog edits them: rows that may be unfinished or invalid. */

import { isXmlName } from "../../shared/formats/opml/xml";
import { nameKey } from "../../shared/language/names";
import type { Attributes } from "../../shared/outline/headline";

export interface AttributeDraft {
  /** Tells rows apart while their names change. */
  readonly key: number;
  readonly name: string;
  readonly value: string;
}

const isBlank = ({ name, value }: AttributeDraft) => name.trim() === "" && value === "";

export const isNamed = (row: Pick<AttributeDraft, "name">, name: string): boolean =>
  nameKey(row.name) === nameKey(name);

export const rowsOf = (attributes: Attributes): AttributeDraft[] =>
  Object.entries(attributes).map(([name, value], key) => ({ key, name, value }));

export const attributesOf = (rows: readonly AttributeDraft[]): Attributes =>
  Object.fromEntries(rows.filter((row) => !isBlank(row)).map(({ name, value }) => [name.trim(), value]));

const nextKey = (rows: readonly AttributeDraft[]) => Math.max(-1, ...rows.map(({ key }) => key)) + 1;

/** Ends the rows with one that is blank, so that there is always a place to type a new attribute. */
export function withBlankRow(rows: readonly AttributeDraft[]): readonly AttributeDraft[] {
  const last = rows.at(-1);
  return last && isBlank(last) ? rows : [...rows, { key: nextKey(rows), name: "", value: "" }];
}

/** Sets an attribute where it stands, or adds it at the end. An empty value takes it away. */
export function withValue(rows: readonly AttributeDraft[], name: string, value: string): readonly AttributeDraft[] {
  if (value === "") return rows.filter((row) => !isNamed(row, name));
  if (rows.some((row) => isNamed(row, name))) return rows.map((row) => (isNamed(row, name) ? { ...row, value } : row));
  return [...rows.filter((row) => !isBlank(row)), { key: nextKey(rows), name, value }];
}

/**
 * Why the row cannot be saved. A name that the headline already had is accepted, however another program spelled it.
 */
export function faultOf(
  row: AttributeDraft,
  rows: readonly AttributeDraft[],
  original: Attributes,
): string | undefined {
  const name = row.name.trim();
  if (isBlank(row)) return undefined;
  if (name === "") return "Give this value a name.";
  const others = rows.filter((other) => other !== row);
  if (Object.hasOwn(original, name) && !others.some((other) => other.name.trim() === name)) return undefined;
  if (name.toLowerCase() === "text") return "“text” is the headline itself. Edit it in the outline.";
  if (!isXmlName(name)) return "A name starts with a letter, and has only letters, digits, “-”, “_” and “.”.";
  if (others.some((other) => isNamed(other, name))) return `There is already an attribute named “${name}”.`;
  return undefined;
}

/** Makes to `attributes` the changes that lead from `before` to `after`, and leaves the rest as they are. */
export function withChanges(attributes: Attributes, before: Attributes, after: Attributes): Attributes {
  const changed = Object.entries(after).filter(([name, value]) => before[name] !== value);
  const isRemoved = (name: string) => Object.hasOwn(before, name) && !Object.hasOwn(after, name);
  const isRespelled = (name: string) => changed.some(([other]) => other !== name && nameKey(other) === nameKey(name));
  const kept = Object.entries(attributes).filter(([name]) => !isRemoved(name) && !isRespelled(name));
  return Object.fromEntries([...kept, ...changed]);
}
