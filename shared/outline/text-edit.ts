import type { Edit } from "./edit";
import type { Attributes, Headline } from "./headline";
import type { Path } from "./path";
import { type Field, fieldOf, NOTE } from "./selection";

export interface TextChange {
  readonly from: number;
  readonly to: number;
  readonly insert: string;
}

const splitsPair = (text: string, offset: number) => (text.codePointAt(offset - 1) ?? 0) > 0xffff;

/** The one replacement that turns `before` into `after`. It never cuts a surrogate pair. */
export function changeBetween(before: string, after: string): TextChange {
  const shorter = Math.min(before.length, after.length);
  let from = 0;
  while (from < shorter && before[from] === after[from]) from++;
  if (splitsPair(before, from)) from--;
  let tail = 0;
  while (tail < shorter - from && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  if (tail > 0 && splitsPair(before, before.length - tail)) tail--;
  return { from, to: before.length - tail, insert: after.slice(from, after.length - tail) };
}

export const withChange = (text: string, { from, to, insert }: TextChange): string =>
  text.slice(0, from) + insert + text.slice(to);

/** Sets one attribute in place, or removes it when the value is empty. */
export function withAttribute(attributes: Attributes, name: string, value: string): Attributes {
  if (value) return { ...attributes, [name]: value };
  return Object.fromEntries(Object.entries(attributes).filter(([other]) => other !== name));
}

export function fieldEdit(headline: Headline, path: Path, field: Field, change: TextChange): Edit {
  if (field === "text") return { kind: "text", path, ...change };
  const note = withChange(fieldOf(headline, field), change);
  return { kind: "attributes", path, attributes: withAttribute(headline.attributes, NOTE, note) };
}
