/**
 * The `math` role and directive. Temml sets their TeX, as it does Markdown's. Released outlines may use any command of
 * KaTeX's, so KaTeX sets what Temml cannot read.
 */
import katex from "katex";
import { type RstCompiler, type RstNode, RstParserState, RstText } from "rst-compiler";
import type { Headline } from "../../../../shared/outline/headline";
import { escapeHtml } from "../../html/headline-html";
import type { PageContext } from "../../page/context";
import { typesetter } from "../../rich/maths";

// The library reads what follows `.. math::` as prose, which would take the backslashes and stars out of TeX.
const { parseInitContent } = RstParserState.prototype;
RstParserState.prototype.parseInitContent = function (indent, firstLine, startLineIdx, ...rest) {
  const isMaths = /^(?:(?!::).)*\.\. +math::/i.test(this.peek(-1)?.str ?? "");
  if (!isMaths) return parseInitContent.call(this, indent, firstLine, startLineIdx, ...rest);
  const tex = this.parseInitContentText(indent, firstLine);
  this.consumeAllNewLines();
  return [new RstText(this.registrar, { startLineIdx, endLineIdx: this.lineIdx }, tex)];
};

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

const DEFINITION = /\\(?:[gex]?def|let|renewcommand)\s*\{?\s*(\\[a-zA-Z]+)/g;

/** In released outlines, a new meaning for one of KaTeX's commands does not reach the next formula. */
const redefinesCommand = (tex: string) =>
  Array.from(tex.matchAll(DEFINITION)).some(([, name]) => byKatex(`\\newcommand{${name}}{}`, false) === undefined);

export function adaptFormulas(compiler: RstCompiler, page: PageContext, headlineOf: (node: RstNode) => Headline): void {
  function formula(node: RstNode, tex: string, isDisplay: boolean): string {
    const otherwise = () => byKatex(tex, isDisplay);
    const hasOwnDefinitions = redefinesCommand(tex);
    return typesetter().formulaHtml(
      page,
      { tex, isDisplay, written: tex, hasOwnDefinitions, otherwise },
      headlineOf(node),
    );
  }

  compiler.useDirectiveGenerator({
    directives: ["math"],
    generate(state, node) {
      const id = state.htmlAttrResolver.getNodeHtmlId(node);
      const classes = ["formula", ...state.htmlAttrResolver.getNodeHtmlClasses(node)].join(" ");
      const opening = node.initContent[0]?.rawTextContent ?? "";
      const equations = equationsIn(`${opening}\n\n${node.rawBodyText}`.trim());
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
