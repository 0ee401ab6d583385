/** The little reStructuredText that an import has to understand: a page's title, inline markup, and literal blocks. */
import { escapeHtml } from "../../engine";

const ADORNMENT = /^([!-/:-@[-`{-~])\1{2,}\s*$/;
const INLINE = /``(.+?)``|\*\*(\S.*?)\*\*|\*(\S.*?)\*|`([^`]+?) &lt;([^`\s]+)&gt;`__?/g;

/** The first heading, which docutils makes the page's title. */
export function titleOf(text: string): string | undefined {
  const lines = text.split("\n");
  const title = lines.find((line, at) => line.trim() && !ADORNMENT.test(line) && ADORNMENT.test(lines[at + 1] ?? ""));
  return title?.trim().replace(/(``|\*\*?)(\S.*?)\1/g, "$2");
}

/** A description on one line, with its emphasis, literals and links as HTML. */
export function inlineHtml(text: string): string {
  return escapeHtml(text.trim().replace(/\s+/g, " ")).replace(INLINE, (_, literal, strong, emphasis, label, url) => {
    if (literal) return `<code>${literal}</code>`;
    if (strong) return `<strong>${strong}</strong>`;
    return emphasis ? `<em>${emphasis}</em>` : `<a href="${url}">${label}</a>`;
  });
}

/** Matches an inline literal, or the `::` that ends a paragraph with the indented block that it announces. */
export const LITERAL = /``[^`\n]+``|::[ \t]*$(?<=^([ \t]*)(?!\s|\.\. ).*)\n(?:[ \t]*\n|\1[ \t].*\n?)+/m;
