/** The attributes in braces that kramdown and Goldmark add to Markdown, and that CommonMark would show as text. */
import type { KeptCode } from "../kept-code";
import { proseReplacer } from "./prose";

const CONTENTS = /(?<contents>^(?:[*+-]|1\.) .*\n\{: ?toc ?\})/;
const ID = /\{:? ?#(?<id>[\p{L}\p{N}_:.-]+) ?\}(?=[ \t]*$)/u;
const ATTRIBUTE = /(?:[.#][a-zA-Z][\w-]*(?![\w-])|(?<![\w-])[\w-]+=(?:"[^"\n{]*"|'[^'\n{]*'))/.source;
const KRAMDOWN = String.raw`\{:(?: ?${ATTRIBUTE})+ ?\}`;
const GOLDMARK = String.raw`(?<=^| )\{(?: ?${ATTRIBUTE})+ ?\}(?=[ \t]*$)`;
const replaceAttributes = proseReplacer(new RegExp([CONTENTS.source, ID.source, KRAMDOWN, GOLDMARK].join("|"), "u"));

/** An id becomes an anchor, and `{:toc}` the table of contents. The others spoke to the old theme. */
export function translateAttributes(text: string, kept: KeptCode): string {
  return replaceAttributes(text, ({ whole, groups: { contents, id } }) => {
    if (contents) return "<%tableOfContents%>";
    if (id) return `<span id="${id}"></span>`;
    kept.remark("attributes in braces, such as {: .class}, were kept as comments");
    return kept.hide("Attributes", whole);
  });
}
