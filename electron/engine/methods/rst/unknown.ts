/** The library refuses a whole document for one directive or role that it lacks. Here only that one is a problem. */
import type { RstCompiler, RstDirective, RstDocument, RstGeneratorState } from "rst-compiler";
import { escapeHtml } from "../../text/html";
import type { Rendering } from "./blocks";

const BOXES = ["topic", "sidebar", "epigraph", "highlights", "pull-quote", "compound"];

/** Those of docutils that the library lacks and that take an argument. */
export const UNUSUAL_DIRECTIVES = ["role", "topic", "sidebar"];

function writeBox(state: RstGeneratorState, node: RstDirective): void {
  const title = node.initContentText && `<p class="admonition-title">${escapeHtml(node.initContentText)}</p>`;
  state.writeLine(`<div class="admonition rst-${escapeHtml(node.directive)}">${title}`);
  state.visitNodes(node.children);
  state.writeLine("</div>");
}

/** `.. role:: name` makes a span of that class, and `.. role:: name(base)` acts as its base. */
function declareRole(compiler: RstCompiler, declaration: string): void {
  const [, name = "", base = ""] = /^([^\s(]+)\s*(?:\((.*)\))?/.exec(declaration) ?? [];
  compiler.useInterpretedTextGenerator({
    roles: [name],
    generate:
      compiler.interpretedTextGenerators.get(base)?.generate ??
      ((state, { textContent }) =>
        state.writeTextWithLinePrefix(`<span class="${escapeHtml(name)}">${escapeHtml(textContent)}</span>`)),
  });
}

export function adaptUnknown(compiler: RstCompiler, root: RstDocument, { page, headlineAt }: Rendering): void {
  compiler.useDirectiveGenerator({ directives: BOXES, generate: writeBox });
  compiler.useDirectiveGenerator({ directives: ["role", "sectnum", "section-numbering"], generate() {} });
  const directives = root.findAllChildren("Directive");
  for (const node of directives) if (node.directive === "role") declareRole(compiler, node.initContentText);

  const isKnown = (name: string) => compiler.directiveGenerators.has(name.toLowerCase());
  compiler.useDirectiveGenerator({
    directives: directives.map(({ directive }) => directive).filter((name) => !isKnown(name)),
    generate(state, node) {
      const message = `There is no directive "${node.directive}" in Wedge's reStructuredText, so its text shows plainly.`;
      page.report(message, headlineAt(node.source.startLineIdx));
      state.visitNodes(node.children);
    },
  });

  const roles = root.findAllChildren("InterpretedText").map(({ role }) => role.toLowerCase());
  compiler.useInterpretedTextGenerator({
    roles: roles.filter((role) => !compiler.interpretedTextGenerators.has(role)),
    generate(state, node) {
      const message = `There is no role "${node.role}". Declare it: .. role:: ${node.role}`;
      page.report(message, headlineAt(node.source.startLineIdx));
      state.writeTextWithLinePrefix(escapeHtml(node.textContent));
    },
  });
}
