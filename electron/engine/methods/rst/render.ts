import { RstToHtmlCompiler } from "rst-compiler";
import { messageOf } from "../../../../shared/errors";
import { isInternal } from "../../links/hrefs";
import { mapLinks } from "../../links/html-links";
import { resolveLink } from "../../links/resolve";
import type { PageContext } from "../../page/context";
import { Pending } from "../../pending";
import { escapeHtml } from "../../text/html";
import { headlinesByLine, joinLines, type Line } from "../../tree/lines";
import { adaptBlocks, type Rendering } from "./blocks";
import { adaptUnknown, UNUSUAL_DIRECTIVES } from "./unknown";

const QUIET = { disableWarnings: true, disableErrors: true };
/** The library notes what it skips, and the author's comments, as HTML comments. */
const OWN_COMMENT = /^<!--[\s\S]*?-->$\n*/gm;
/** The library wants two characters under a title, even under a title of one. */
const SHORTEST_TITLE = /(?<=(?:^|\n\n)[\p{L}\p{N}]\n)([=~^"#-])(?=\n)/gu;
const ONLY_BLOCK = /<p>\s*(<(div|nav|ul|ol|pre|table|form|figure|h[1-6])\b(?:(?!<\/?p>)[\s\S])*<\/\2>)\s*<\/p>/g;

/** The library takes one width for quotations and definitions, where docutils takes any. */
function usualIndent(source: string): number {
  const counts = new Map<number, number>();
  const steps = /^( *)(?!\.\. |[-*+] |\d+\. |:)\S.*(?<!::)\n+\1( +)(?=\S.*\n(?![=~-]{3}))/gm;
  for (const [, , step = ""] of source.matchAll(steps)) counts.set(step.length, (counts.get(step.length) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? 4;
}

function compile(source: string, rendering: Rendering): string {
  const compiler = new RstToHtmlCompiler();
  const options = {
    ...QUIET,
    inputIndentSize: usualIndent(source),
    directivesWithInitContent: [...UNUSUAL_DIRECTIVES],
  };
  const parsed = compiler.parse(source.replace(SHORTEST_TITLE, "$&$1"), {
    ...options,
    parseFirstFieldListAsDocumentMeta: false,
  });
  adaptBlocks(compiler, rendering);
  adaptUnknown(compiler, parsed.root, rendering);
  return compiler.compile(parsed, {}, { ...QUIET, outputIndentSize: 0 }).body;
}

/** `lines` have had their glossary and macros. `release` puts back the HTML that was held out of them. */
export function renderRst(page: PageContext, lines: readonly Line[], release: (html: string) => string): string {
  const source = `${joinLines(lines).replaceAll("\t", " ".repeat(8))}\n`;
  if (!source.trim()) return "";
  const headlines = headlinesByLine(lines);
  const headlineAt = (line: number) => headlines[line] ?? page.place.headline;
  const knownHeadings = page.headings.length;
  try {
    const html = release(compile(source, { page, headlineAt, release }).replace(OWN_COMMENT, ""));
    const writerOf = (url: string) => lines.find(({ text }) => text.includes(url))?.headline ?? page.place.headline;
    return mapLinks(html.replace(ONLY_BLOCK, "$1"), (url) =>
      isInternal(url) ? resolveLink(page, url, writerOf(url)) : url,
    );
  } catch (thrown) {
    if (thrown instanceof Pending) throw thrown;
    const line = Number(/\blines?:(\d+)/.exec(String(thrown))?.[1]);
    const cause = messageOf(thrown).trim().split("\n", 1)[0];
    page.report(`This reStructuredText cannot be read, so it shows as it is written: ${cause}.`, headlineAt(line - 1));
    page.headings.length = knownHeadings;
    return `<pre class="rst-source">${release(escapeHtml(source))}</pre>\n`;
  }
}
