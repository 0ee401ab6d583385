/** The Liquid and Nunjucks tags that Jekyll and Eleventy run in Markdown. */
import type { Fields } from "./fields";
import type { Translation } from "./generator";
import { urlOf } from "./links";
import { fenced, proseReplacer } from "./prose";

const RAW_MARK = /\{%-?\s*(?:end)?raw\s*-?%\}\n?/g;
const replaceTags = proseReplacer(
  /\{%-?\s*(?<block>raw|comment|highlight|for|if|unless|case|capture)\b(?<operand>[^%]*)%\}(?<inner>[\s\S]*?)\{%-?\s*end\k<block>\s*-?%\}|\{%-?(?<tag>[\s\S]*?)-?%\}|\{\{-?(?<output>.*?)-?\}\}/,
);
const URL_FILTER = /\s*\|\s*(?:relative_url|absolute_url|url|prepend:\s*site\.(?:base)?url)\b/g;

const withoutRawMarks = (text: string) => text.replace(RAW_MARK, "");

/** `site` holds the values that `site.name` gives. */
export function translateLiquid(text: string, site: Fields, { document, kept, links }: Translation): string {
  const textFor = (output: string) => {
    const expression = output.replace(URL_FILTER, "").trim();
    // Wedge counts `/` from the root of the site, wherever that is published.
    if (/^site\.(?:base)?url$/.test(expression)) return "";
    const [, owner, name] = /^(?:(site|page)\.)?([\w-]+)$/.exec(expression) ?? [];
    if (name === "title" && owner !== "site") return "<%title%>";
    return name ? (owner === "site" ? site : document.fields).text(name) : /^(["'])([^"']*)\1$/.exec(expression)?.[2];
  };
  const linkOf = (tag: string) => {
    const path = /^\s*(?:post_url|link)\s+(\S+)\s*$/.exec(tag)?.[1];
    const target = path && links.named(path, document.file);
    return target ? urlOf(target) : undefined;
  };
  return replaceTags(
    text,
    ({ whole, groups: { block, operand = "", inner = "", tag, output }, offset }) => {
      if (block === "raw") return inner;
      if (block === "comment") return kept.hide("Comment", inner);
      if (block === "highlight") return fenced(withoutRawMarks(inner), /\w[\w+#]*/.exec(operand)?.[0]);
      return (output === undefined ? linkOf(tag ?? "") : textFor(output)) ?? kept.keep("Liquid", whole, offset);
    },
    withoutRawMarks,
  );
}
