/** Decides whether the server may show a headline that has an address but is not a page of the export. */
import { posix } from "node:path";
import { maySee } from "../../shared/language/audience";
import { isInstruction } from "../../shared/language/directive";
import type { Headline } from "../../shared/outline/headline";
import type { Outline } from "../../shared/outline/outline";
import { findPath, headlineAt } from "../../shared/outline/path";
import type { Page, Site } from "../engine";

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

/** True if every word that the headline and its subs would show is one of `words`. */
function isAmong(words: ReadonlySet<string>, headline: Headline): boolean {
  if (!maySee("public", headline) || isInstruction(headline.text)) return true;
  const ownWords = wordsOf(headline.text.replace(/<[^<>]*>|&#?\w+;/g, " "));
  return ownWords.every((word) => words.has(word)) && headline.subs.every((sub) => isAmong(words, sub));
}

/**
 * A plain headline has an address but no file. It is served when that tells a visitor nothing new: when the exported
 * page around it has all its words. Notes under a redirect or a blog's home page, which no export shows, are not.
 */
export async function isShownByExport(page: Page, site: Site, { root }: Outline): Promise<boolean> {
  const path = findPath(root, page.headlineId);
  const headline = path && headlineAt(root, path);
  if (!headline) return false;
  for (let address = `/${page.file.replace(/\/index\.html$/, "")}`; address !== "/"; ) {
    address = posix.dirname(address);
    const around = await site.render(address);
    if (around?.exported) return isAmong(new Set(wordsOf(around.body)), headline);
  }
  return false;
}
