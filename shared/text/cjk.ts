/** Chinese and Japanese put no spaces between words, so in them the end of a wrapped line is no space either. */

/** Their letters, their punctuation and the full-width forms. Korean has spaces, so Hangul is not among them. */
const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Bopomofo}\u3001-\u303f\u30a0\u30fb\u30fc\uff01-\uff9f]`;

const ENDS_UNSPACED = new RegExp(String.raw`${UNSPACED}\p{Variation_Selector}?$`, "u");
const STARTS_UNSPACED = new RegExp(`^${UNSPACED}`, "u");

/** Whether a soft line break between these two texts adds no space. */
export const joinsWithoutSpace = (before: string, after: string): boolean =>
  STARTS_UNSPACED.test(after) && ENDS_UNSPACED.test(before.slice(-4));
