/**
 * Translates the Liquid and Nunjucks tags that Jekyll and Eleventy run in Markdown. Those that Wedge has no counterpart
 * for become comments.
 */

import type { Fields } from "../markdown/fields";
import type { Translation } from "../markdown/generator";
import { urlOf } from "../markdown/links";
import { fenced, proseReplacer, tagPairsIn } from "../markdown/prose";

const RAW_MARK = /\{%-?\s*(?:end)?raw\s*-?%\}\n?/g;
// The search for a tag's end stops at the next tag, so one that is never closed costs little and swallows nothing.
const TAG = /\{%(?<tag>(?:(?!\{%)[\s\S])*?)%\}/;
const OUTPUT = /\{\{-?(?<output>(?:(?!\{\{).)*?)-?\}\}/;
const NUNJUCKS_COMMENT = /\{#(?<note>(?:(?!\{#)[\s\S])*?)#\}/;
const BLOCK_TAGS =
  /\{%-?\s*(?<closing>end)?(?<name>raw|comment|highlight|for|if|unless|case|capture)\b(?:(?!\{%)[\s\S])*?%\}/g;
const replaceTags = proseReplacer(new RegExp(`${TAG.source}|${OUTPUT.source}|${NUNJUCKS_COMMENT.source}`));
const URL_FILTER = /\s*\|\s*(?:relative_url|absolute_url|url|prepend:\s*site\.(?:base)?url)\b/g;

const withoutRawMarks = (text: string) => text.replace(RAW_MARK, "");

/** `site` holds the values that `site.name` gives. */
export function translateLiquid(
  text: string,
  site: Fields,
  { document, kept, links }: Translation,
  isNunjucks = false,
): string {
  const textFor = (output: string) => {
    const expression = output.replace(URL_FILTER, "").trim();
    // Wedge counts `/` from the root of the site, wherever that is published.
    if (/^site\.(?:base)?url$/.test(expression)) return "";
    const [, owner, name] = /^(?:(site|page)\.)?([\w-]+)$/.exec(expression) ?? [];
    if (name === "title" && owner !== "site") return "<%title%>";
    return name ? (owner === "site" ? site : document.fields).text(name) : /^(["'])([^"']*)\1$/.exec(expression)?.[2];
  };
  const linkOf = (tag: string) => {
    const path = /^-?\s*(?:post_url|link)\s+(\S+?)\s*-?$/.exec(tag)?.[1];
    const target = path && links.named(path, document.file);
    return target ? urlOf(target) : undefined;
  };
  const blocks = tagPairsIn(text, BLOCK_TAGS, ["raw", "comment", "highlight"]);
  const blockText = (tag: string, inner: string, code: string, offset: number) => {
    const [, name, language] = /(\w+)\W*(\w[\w+#]*)?/.exec(tag) ?? [];
    if (name === "raw") return inner;
    if (name === "comment") return kept.hide("Comment", inner);
    return name === "highlight" ? fenced(withoutRawMarks(inner), language) : kept.keep("Liquid", code, offset);
  };
  return replaceTags(
    text,
    ({ whole, groups: { tag = "", output, note }, offset }) => {
      if (note !== undefined) return isNunjucks ? kept.hide("Comment", note) : { text: "{#", end: offset + 2 };
      const block = blocks.get(offset);
      if (block) return { text: blockText(tag, block.inner, text.slice(offset, block.end), offset), end: block.end };
      return (output === undefined ? linkOf(tag) : textFor(output)) ?? kept.keep("Liquid", whole, offset);
    },
    withoutRawMarks,
  );
}
