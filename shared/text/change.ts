/**
 * A change to a text as one replaced range, and how to find it from the text before and after. The editor records
 * typing this way, and the preview sends pages this way.
 */

export interface TextChange {
  readonly from: number;
  readonly to: number;
  readonly insert: string;
}

const splitsPair = (text: string, offset: number) => (text.codePointAt(offset - 1) ?? 0) > 0xffff;

/** Texts are compared this many characters at a time first, which on a long page is far faster than one by one. */
const STRIDE = 1024;

/** The length of the prefix or suffix that two texts share, up to `limit`. `part` is `fromStart` or `fromEnd`. */
function commonLength(
  one: string,
  other: string,
  limit: number,
  part: (text: string, at: number, length: number) => string,
) {
  let at = 0;
  for (const step of [STRIDE, 1]) {
    while (at + step <= limit && part(one, at, step) === part(other, at, step)) at += step;
  }
  return at;
}

const fromStart = (text: string, at: number, length: number) => text.slice(at, at + length);
const fromEnd = (text: string, at: number, length: number) => text.slice(text.length - at - length, text.length - at);

/** The one replacement that turns `before` into `after`. It never cuts a surrogate pair. */
export function changeBetween(before: string, after: string): TextChange {
  const shorter = Math.min(before.length, after.length);
  let from = commonLength(before, after, shorter, fromStart);
  if (splitsPair(before, from)) from--;
  let tail = commonLength(before, after, shorter - from, fromEnd);
  if (tail > 0 && splitsPair(before, before.length - tail)) tail--;
  return { from, to: before.length - tail, insert: after.slice(from, after.length - tail) };
}

/** Like `changeBetween`, but when `before` is not known the change replaces whatever text the receiver holds. */
export const changeFrom = (before: string | undefined, after: string): TextChange =>
  before === undefined ? { from: 0, to: Number.POSITIVE_INFINITY, insert: after } : changeBetween(before, after);

export const withChange = (text: string, { from, to, insert }: TextChange): string =>
  text.slice(0, from) + insert + text.slice(to);
