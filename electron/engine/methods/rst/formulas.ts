/**
 * The `math` role and directive. Temml sets their TeX, as it does Markdown's. Released outlines may use any command of
 * KaTeX's, so KaTeX sets what Temml cannot read.
 */
import katex from "katex";
import type { RstCompiler, RstNode } from "rst-compiler";
import type { Headline } from "../../../../shared/outline/headline";
import { escapeHtml } from "../../html/headline-html";
import type { PageContext } from "../../page/context";
import { typesetter } from "../../rich/maths";

/** KaTeX's `<math>` element, less the copy of the TeX in it, which search would read. Nothing if the TeX is faulty. */
function byKatex(tex: string, displayMode: boolean): string | undefined {
  try {
    const html = katex.renderToString(tex, { displayMode, output: "mathml", strict: "ignore" });
    const content = /<semantics>([\s\S]*)<annotation /.exec(html)?.[1] ?? "";
    return `<math${displayMode ? ' display="block"' : ""}>${content}</math>`;
  } catch {
    return undefined;
  }
}

/** A blank line parts one equation from the next, unless they can only be read together. */
function equationsIn(tex: string): string[] {
  const parts = tex.split(/\n\s*\n/);
  const isReadable = (part: string) => byKatex(part, true) !== undefined;
  return parts.length > 1 && !parts.every(isReadable) && isReadable(tex) ? [tex] : parts;
}

export function adaptFormulas(compiler: RstCompiler, page: PageContext, headlineOf: (node: RstNode) => Headline): void {
  function formula(node: RstNode, tex: string, isDisplay: boolean): string {
    const otherwise = () => byKatex(tex, isDisplay);
    return typesetter().formulaHtml(page, { tex, isDisplay, written: tex, otherwise }, headlineOf(node));
  }

  compiler.useDirectiveGenerator({
    directives: ["math"],
    generate(state, node) {
      const id = state.htmlAttrResolver.getNodeHtmlId(node);
      const classes = ["formula", ...state.htmlAttrResolver.getNodeHtmlClasses(node)].join(" ");
      const equations = equationsIn(`${node.initContentText}\n${node.rawBodyText}`.trim());
      state.writeLine(`<div class="${escapeHtml(classes)}"${id ? ` id="${escapeHtml(id)}"` : ""}>`);
      for (const tex of equations) state.writeLine(`<p>${formula(node, tex, true)}</p>`);
      state.writeLine("</div>");
    },
  });

  compiler.useInterpretedTextGenerator({
    roles: ["math"],
    generate: (state, node) =>
      state.writeTextWithLinePrefix(`<span class="formula">${formula(node, node.rawTextContent, false)}</span>`),
  });
}
