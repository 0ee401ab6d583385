/** Syntax highlighting with highlight.js, which loads when a page first names a language. */
import { lazy } from "../loading/pending";
import { escapeHtml } from "./headline-html";

const library = lazy(async () => (await import("highlight.js/lib/common")).default);

/** Some grammars take quadratic time, so very long code stays plain. */
const MAX_HIGHLIGHTED_LENGTH = 200_000;

/** Source code as HTML. In a language that highlight.js's common set lacks, it is only escaped. */
export function highlight(code: string, language: string): string {
  if (!language || code.length > MAX_HIGHLIGHTED_LENGTH || !library().getLanguage(language)) return escapeHtml(code);
  return library().highlight(code, { language, ignoreIllegals: true }).value;
}
