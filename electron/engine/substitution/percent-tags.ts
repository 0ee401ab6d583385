import { isFalse, isSwitch } from "../../../shared/language/names";
import type { Headline } from "../../../shared/outline/headline";
import type { PageContext } from "../page/context";
import type { Argument, TagSyntax } from "../page/language";
import { type Call, parseCall } from "./call";

/** A tag holds no other opener, so a stray `<%` in prose swallows nothing. */
const TAG = /<%((?:[^<%]|<(?!%)|%(?!>))*)%>/y;

export const argumentsOf = (page: PageContext, { args = [] }: Call): Argument[] =>
  args.map((arg) => (typeof arg === "object" ? (page.raw(arg.word) ?? page.get(arg.word) ?? arg.word) : arg));

/**
 * A plain name is a value first, and a call is a macro first. A value that is only a switch turns the macro of its
 * name on or off, as `#search "true"` does `<%search%>`. Undefined when the name is neither.
 */
function runCall(page: PageContext, { name, args }: Call, headline: Headline): string | undefined {
  const value = args ? undefined : page.get(name);
  if (value !== undefined && !isSwitch(value)) return value;
  const macro = page.language.macro(page, name);
  if (!macro) return args?.length ? undefined : page.get(name);
  return isFalse(value) ? "" : macro(page, argumentsOf(page, { name, args }), headline);
}

export const PERCENT_TAGS: TagSyntax = {
  opener: "<%",
  read(page, source, at) {
    TAG.lastIndex = at;
    const [whole, inside] = TAG.exec(source) ?? [];
    if (whole === undefined || !inside?.trim()) return undefined;
    return {
      end: at + whole.length,
      expand(headline, following) {
        const call = parseCall(inside);
        const result = call && runCall(page, call, headline);
        if (result !== undefined) return result;
        const isExpression = !call || (call.args && page.language.isFunctionName(call.name));
        if (isExpression) return page.language.evaluate(page, inside, headline, following);
        const remedy = call.args ? "add it to #macros" : `set it with #${call.name} "…"`;
        page.report(
          `There is no value or macro "${call.name}". Check its spelling, ${remedy}, or write \\<% for text.`,
          headline,
        );
        return whole;
      },
    };
  },
};
