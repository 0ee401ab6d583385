/** Chooses a page's template, the author's or its theme's, and fills it in. */
import { isRules, isRulesCloser } from "../../../shared/language/rules";
import { type Headline, perHeadline } from "../../../shared/outline/headline";
import { tableEntry } from "../map/scope";
import { classicTheme, noSuchThemeMessage, type Theme } from "../map/themes";
import type { PageContext } from "../page/context";
import { expandTags, substituteLines } from "../substitution/substitute";
import { contentLinesBelow, joinLines } from "../tree/lines";

/** The author's entry in `#templates`, or the text of a theme's file. */
export type Template = Headline | string;

const ARTICLE_TYPES = ["markdown", "outline", "blogpost", "thread", "rst", "howto", "code", "photo", "gallery", "rss"];

/** For each built-in type, the templates of a theme that stand in when it has none of the type's own name. */
const STAND_INS = new Map<string, string[]>([
  ...ARTICLE_TYPES.map((type): [string, string[]] => [type, ["article"]]),
  ["index", ["article"]],
  ["bloghome", ["index", "article"]],
  ["presentation", []],
  ["redirect", []],
]);

function templateIn(theme: Theme, type: string): string | undefined {
  if (!/^\w+$/.test(type)) return undefined;
  for (const name of [type, ...(STAND_INS.get(type) ?? [])]) {
    const text = theme.read(`${name}.html`);
    if (text !== undefined) return text;
  }
  return theme === classicTheme() || !STAND_INS.has(type) ? undefined : templateIn(classicTheme(), type);
}

/** By built-in type. Each works unchanged as an entry of `#templates`. */
export const templatesOf = (theme: Theme): Record<string, string> =>
  Object.fromEntries([...STAND_INS.keys()].map((type) => [type, templateIn(theme, type) ?? ""]));

/** Reads from the page's theme. It reports what is wrong with the theme, and notes the files that the page depends on. */
export function fromTheme<T>(page: PageContext, read: (theme: Theme) => T): T {
  const { values } = page.place;
  const theme = values.theme;
  const result = read(theme ?? classicTheme());
  if (theme?.isBuiltIn) return result;
  for (const [path, stamp] of page.site.themes.stamps) page.output.files.set(path, stamp);
  if (!theme) page.reportNewValue("siteTheme", noSuchThemeMessage(values.get("siteTheme") ?? ""));
  for (const fault of theme?.faults ?? []) page.reportValue("siteTheme", fault);
  return result;
}

/** The template for the page's type, or else that of `outline`. An `html` page has none. */
export function templateOf(page: PageContext): Template | undefined {
  if (page.type === "html") return undefined;
  const named = (type: string) =>
    tableEntry(page.place.values, "templates", type) ?? fromTheme(page, (theme) => templateIn(theme, type));
  return named(page.type) ?? named("outline");
}

/** Only a built-in template is sure to get every link from a macro. The files that another links to must be found. */
export const isBuiltIn = (page: PageContext, template: Template | undefined): boolean =>
  typeof template === "string" && page.place.values.theme?.isBuiltIn !== false;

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

/** The author's glossary applies to the author's templates, but must not rewrite a theme's. */
export function fillTemplate(page: PageContext, template: Template): string {
  if (typeof template !== "string") return `${joinLines(substituteLines(page, linesOf(template)))}\n`;
  const blamed = isBuiltIn(page, template) ? undefined : page.place.values.setting("siteTheme")?.headline;
  return expandTags(page, template, blamed);
}
