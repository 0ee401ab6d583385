/** Counts the words of an outline for the status bar, in slices short enough not to delay typing. */

import type { Headline } from "../../shared/outline/headline";

/** These scripts put no spaces between words, so each character counts, as in word processors. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}`;
const WORD = new RegExp(String.raw`[${UNSPACED}]|[\p{L}\p{N}][^\s${UNSPACED}]*`, "gu");
const TAG = /<[/a-z%][^<>]*>/gi;

const counts = new WeakMap<Headline, number>();

/**
 * The words in the headline and all below it. Undefined if `hasTime` said no before the end; what was counted is
 * remembered, so the next call goes on from there.
 */
export function countWords(headline: Headline, hasTime: () => boolean): number | undefined {
  const known = counts.get(headline);
  if (known !== undefined || !hasTime()) return known;
  let total = 0;
  for (const sub of headline.subs) {
    const count = countWords(sub, hasTime);
    if (count === undefined) return undefined;
    total += count;
  }
  total += headline.text.replace(TAG, "").match(WORD)?.length ?? 0;
  counts.set(headline, total);
  return total;
}
