/** The theme's own words. Each is a value, `word` + its name, which an author can set like any other. */

import { escapeHtml, visibleText } from "../html/headline-html";
import type { ComputedValue, Named, PageContext } from "../page/context";
import WORDS from "./words.json";

type Word = keyof typeof WORDS;

const RIGHT_TO_LEFT = new Set(["ar", "ckb", "dv", "fa", "he", "ps", "sd", "ug", "ur", "yi"]);

const languageOf = (page: PageContext) => (page.raw("lang") ?? "").toLowerCase().split(/[-_]/, 1)[0] ?? "";

function translated(page: PageContext, spellings: { en: string } & Record<string, string>): string {
  const language = languageOf(page);
  return (Object.hasOwn(spellings, language) && spellings[language]) || spellings.en;
}

const VALUE_NAMES = new Map(Object.keys(WORDS).map((name) => [name, `word${name[0]?.toUpperCase()}${name.slice(1)}`]));

/** One of the theme's words in the page's language, as HTML. */
export const word = (page: PageContext, name: Word): string =>
  page.raw(VALUE_NAMES.get(name) ?? name) ?? translated(page, WORDS[name]);

/** HTML as the text of a double-quoted attribute. */
export const asAttribute = (html: string): string => (/[<>&"\n]/.test(html) ? escapeHtml(visibleText(html)) : html);

export const wordAttribute = (page: PageContext, name: Word): string => asAttribute(word(page, name));

export const WORD_VALUES: Named<ComputedValue> = {
  ...Object.fromEntries(
    Object.entries(WORDS).map(([name, spellings]) => [
      VALUE_NAMES.get(name) ?? name,
      (page: PageContext) => translated(page, spellings),
    ]),
  ),
  textDirection: (page) => (RIGHT_TO_LEFT.has(languageOf(page)) ? "rtl" : "ltr"),
};
