/**
 * Recognises a change to a page's HTML that only alters words inside one element, so that the preview can patch that
 * element without parsing the whole page. Without this, a key takes 2.3 times as long to show on a page of 1 MB.
 */

import { changeBetween } from "../../../shared/text/change";

/** One element of a page, whose tags are as they were. */
interface Rewording {
  readonly selector: string;
  /** Its source. */
  readonly before: string;
  readonly after: string;
}

const MARK = ' data-headline="';
const OPENING = /^<(p|div|li|summary|h[1-6])\s[^<>]*?(?<= )(data-headline="\d+")[^<>]*>/;
/** Text in which the parser can find no tag, and that it cannot drop as mere space. */
const isWords = (text: string) => /[\p{L}\p{N}]/u.test(text.replace(/&[#\w]*/g, "")) && !/[<>]/.test(text);

/** Undefined unless two sources of a page differ in just one stretch of words, inside one headline's element. */
export function rewording(before: string, after: string): Rewording | undefined {
  const { from, to } = changeBetween(before, after);
  const growth = after.length - before.length;
  const [wordsStart, wordsEnd] = [before.lastIndexOf(">", from - 1) + 1, before.indexOf("<", to)];
  if (wordsEnd < 0 || !isWords(before.slice(wordsStart, wordsEnd))) return undefined;
  if (!isWords(after.slice(wordsStart, wordsEnd + growth))) return undefined;

  const start = before.lastIndexOf("<", before.lastIndexOf(MARK, from));
  const [, tag, mark] = OPENING.exec(before.slice(start, wordsStart)) ?? [];
  if (!tag || !mark) return undefined;
  const end = before.indexOf(`</${tag}>`, start);
  // The selector finds the first element of its kind, and one headline may have made several.
  const isFirst = before.search(new RegExp(`<${tag} [^<>]*${mark}`)) === start;
  if (end < wordsEnd || !isFirst) return undefined;
  return { selector: `${tag}[${mark}]`, before: before.slice(start, end), after: after.slice(start, end + growth) };
}
