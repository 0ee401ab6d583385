/** Fits reStructuredText to its page: headings, highlighted code, links and the preview's marks. */
import { type RstCompiler, type RstGeneratorState, RstHyperlinkRef, type RstNode, RstSection } from "rst-compiler";
import type { Headline } from "../../../../shared/outline/headline";
import type { PageContext } from "../../page/context";
import { highlight } from "../../text/highlight";
import { escapeHtml, visibleText } from "../../text/html";

export interface Rendering {
  readonly page: PageContext;
  headlineAt(line: number): Headline;
  release(html: string): string;
}

const ADMONITIONS = "attention caution danger error hint important note tip warning".split(" ");

export function adaptBlocks(compiler: RstCompiler, { page, headlineAt, release }: Rendering): void {
  const headlineOf = (node: RstNode) => headlineAt(node.source.startLineIdx);

  function writeCode(state: RstGeneratorState, node: RstNode, code: string, language: string): void {
    // As one line, or the library would take a comment in the code for its own.
    const html = highlight(code, language).replaceAll("\n", "&#10;");
    state.writeLine(`<pre${page.mark(headlineOf(node))}><code>${html}</code></pre>`);
  }

  compiler.useNodeGenerator({
    nodeType: "Section",
    generate(state, node) {
      const level = Math.min(node instanceof RstSection ? node.level : 1, 6);
      const html = state.getChildrenText(() => state.visitNodes(node.children)).trim();
      const id = page.output.claimId(state.htmlAttrResolver.getNodeHtmlId(node) || "section");
      page.headings.push({ level, id, text: visibleText(release(html)) });
      state.writeLine(`<h${level} id="${escapeHtml(id)}"${page.mark(headlineOf(node))}>${html}</h${level}>`);
    },
  });

  compiler.useNodeGenerator({
    nodeType: "HyperlinkRef",
    generate(state, node) {
      if (!(node instanceof RstHyperlinkRef)) return;
      const label = escapeHtml(node.label);
      let url: string;
      try {
        url = state.resolveHyperlinkRefToUrl(node);
      } catch {
        page.report(`The link "${node.label}" has no target. Add one: .. _${node.label}: address`, headlineOf(node));
        return state.writeTextWithLinePrefix(label);
      }
      state.writeTextWithLinePrefix(`<a href="${escapeHtml(url)}">${label}</a>`);
    },
  });

  compiler.useNodeGenerator({
    nodeType: "InlineLiteral",
    generate: (state, node) => state.writeTextWithLinePrefix(`<code>${escapeHtml(node.textContent)}</code>`),
  });

  compiler.useNodeGenerator({
    nodeType: "LiteralBlock",
    generate: (state, node) => writeCode(state, node, node.rawTextContent, ""),
  });

  compiler.useDirectiveGenerator({
    directives: ["code", "code-block"],
    generate: (state, node) => writeCode(state, node, node.rawBodyText, node.initContentText),
  });

  compiler.useDirectiveGenerator({
    directives: ADMONITIONS,
    generate(state, node) {
      const kind = node.directive.toLowerCase();
      const title = page.raw(`word${kind}`) ?? kind.charAt(0).toUpperCase() + kind.slice(1);
      state.writeLine(`<div class="admonition ${kind}"><p class="admonition-title">${title}</p>`);
      state.visitNodes(node.children);
      state.writeLine("</div>");
    },
  });
}
