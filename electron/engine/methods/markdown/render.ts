/** Renders a page's Markdown source as HTML. This file and markdown-it load when the first such page is rendered. */
import { mayHoldTex } from "../../../../shared/formats/markdown/tex";
import type { Headline } from "../../../../shared/outline/headline";
import type { PageContext } from "../../page/context";
import { HeldFormulas } from "../../rich/maths";
import { headlinesByLine, joinLines, type Line } from "../../tree/lines";
import { createParser } from "./parser";
import { adaptTokens } from "./tokens";

const markdown = createParser();

/** The glossary and macros have already been applied to `lines`. */
export function renderMarkdown(page: PageContext, lines: readonly Line[]): string {
  const text = `${joinLines(lines)}\n`;
  const hasMaths = mayHoldTex(text) && page.flag("maths");
  const formulas = hasMaths ? new HeldFormulas(page, text, headlinesByLine(lines), { hasBlocks: true }) : undefined;
  const source = formulas?.source ?? text;
  // Footnotes of several bodies in one file need ids of their own.
  const suffix = source.includes("[^") || source.includes("^[") ? page.output.claimId("fn").slice("fn-".length) : "";
  const env = {
    linkify: page.flag("linkify"),
    definitions: page.place.values.edition >= 2,
    ...(suffix && { docId: suffix }),
  };
  const tokens = markdown.parse(source, env);
  let headlines: Headline[] | undefined = formulas?.headlines;
  const headlineAt = (line: number) => {
    headlines ??= headlinesByLine(lines);
    return headlines[line] ?? page.place.headline;
  };
  const knownHeadings = page.headings.length;
  adaptTokens(page, tokens, headlineAt, formulas);
  const html = markdown.renderer.render(tokens, markdown.options, env);
  if (!formulas) return html;
  const typeset = formulas.release(html);
  for (const heading of page.headings.splice(knownHeadings)) {
    page.headings.push({ ...heading, text: formulas.asShown(heading.text) });
  }
  return typeset;
}
