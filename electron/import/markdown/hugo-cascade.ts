/** Hugo's `cascade`: front matter that the site or a section hands down to its pages. */
import { Fields } from "./fields";
import { globMatcher } from "./globs";

/** What decides whether and how a page is published. The rest is for the old theme. */
const HANDED_DOWN = /^(?:draft|_?build|tags|categories|author|description|(?:publish|expiry)?date)$/i;

/** Hugo's paths start with a slash, in each of `{/a,/b}` too, and ours do not. */
const globOf = (written = "*") => written.toLowerCase().replace(/(?<=[{,])\//g, "");

/** The page's fields over those that its `ancestors` give it, outermost first. `path` is its place in the content. */
export function withCascade(own: Fields, ancestors: readonly Fields[], path: string, kind: string): Fields {
  const applies = (rule: Fields) => {
    const target = new Fields({ ...rule.table("_target").data, ...rule.table("target").data });
    const fits = (key: string, value: string) => globMatcher([globOf(target.text(key))])(value);
    return fits("path", path.toLowerCase()) && fits("kind", kind) && fits("environment", "production");
  };
  // A copy is asked, so that the whole of `cascade` is still kept as a comment.
  const rules = ancestors
    .map(({ data }) => new Fields(data))
    .flatMap((fields) => [fields.table("cascade"), ...fields.tables("cascade").reverse()]);
  const ownNames = own.names.map((name) => name.toLowerCase());
  const handed = rules
    .filter(applies)
    .flatMap(({ data }) => Object.entries(data))
    .map(([name, value]) => [name.toLowerCase(), value] as const)
    .filter(([name]) => HANDED_DOWN.test(name) && !ownNames.includes(name));
  return new Fields({ ...Object.fromEntries(handed), ...own.data });
}
