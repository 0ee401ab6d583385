/**
 * Translates the attributes in braces, such as `{#id}`, that Jekyll's kramdown and Hugo's Goldmark add to Markdown.
 * CommonMark would show them as text.
 */

import { proseReplacer } from "../markdown/prose";
import type { KeptCode } from "../source/kept-code";

const CONTENTS = /(?<contents>^(?:[*+-]|1\.) .*\n\{: ?toc ?\})/;
const ID = /\{:? ?#(?<id>[\p{L}\p{N}_:.-]+) ?\}(?=[ \t]*$)/u;
const ATTRIBUTE = /(?:[.#][a-zA-Z][\w-]*(?![\w-])|(?<![\w-])[\w-]+=(?:"[^"\n{]*"|'[^'\n{]*'))/.source;
const KRAMDOWN = String.raw`\{:(?: ?${ATTRIBUTE})+ ?\}`;
const GOLDMARK = String.raw`(?<=^| )\{(?: ?${ATTRIBUTE})+ ?\}(?=[ \t]*$)`;
const replaceAttributes = proseReplacer(new RegExp([CONTENTS.source, ID.source, KRAMDOWN, GOLDMARK].join("|"), "u"));

/**
 * An id becomes an anchor, and `{:toc}` the table of contents. The others served the old theme, and become comments.
 */
export function translateBraceAttributes(text: string, kept: KeptCode): string {
  return replaceAttributes(text, ({ whole, groups: { contents, id } }) => {
    if (contents) return "<%tableOfContents%>";
    if (id) return `<span id="${id}"></span>`;
    kept.remark("attributes in braces, such as {: .class}, were kept as comments");
    return kept.hide("Attributes", whole);
  });
}
