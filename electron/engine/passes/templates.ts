/** Chooses a page's template, the author's or a built-in one, and fills it in. */
import { isRules, isRulesCloser } from "../../../shared/language/rules";
import { type Headline, perHeadline } from "../../../shared/outline/headline";
import { tableEntry } from "../map/scope";
import type { PageContext } from "../page/context";
import { expandTags, substituteLines } from "../substitution/substitute";
import { contentLinesBelow, joinLines } from "../tree/lines";

/** The author's entry in `#templates`, or the text of a built-in one. */
export type Template = Headline | string;

/** The template for the page's type, or else that of `outline`. An `html` page has none. */
export function templateOf(page: PageContext): Template | undefined {
  if (page.type === "html") return undefined;
  const named = (type: string) =>
    tableEntry(page.place.values, "templates", type) ?? page.language.builtInTemplate(type);
  return named(page.type) ?? named("outline");
}

/** A `<rules>` that is the template's first line gives its defaults. */
export function templateRules(page: PageContext): Headline | undefined {
  const template = templateOf(page);
  const first = typeof template === "object" ? template.subs[0] : undefined;
  return first && isRules(first.text) ? first : undefined;
}

const linesOf = perHeadline((entry) => {
  const start = isRules(entry.subs[0]?.text ?? "") ? 1 : 0;
  return contentLinesBelow({ ...entry, subs: entry.subs.slice(start).filter((sub) => !isRulesCloser(sub.text)) });
});

/** The author's glossary applies to the author's templates, but must not rewrite the built-in ones. */
export function fillTemplate(page: PageContext, template: Template): string {
  if (typeof template === "string") return expandTags(page, template);
  return `${joinLines(substituteLines(page, linesOf(template)))}\n`;
}
