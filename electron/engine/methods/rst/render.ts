/**
 * Renders reStructuredText with rst-compiler, fitted to its page: headings, highlighted code, links and the preview's
 * marks. This file and the library load when the first such page is rendered.
 */
import {
  type RstCompiler,
  type RstDirective,
  type RstDocument,
  type RstGeneratorState,
  RstHyperlinkRef,
  type RstNode,
  RstParserState,
  RstSection,
  RstToHtmlCompiler,
} from "rst-compiler";
import { messageOf } from "../../../../shared/errors";
import { LIMITS } from "../../../../shared/limits";
import type { Headline } from "../../../../shared/outline/headline";
import { joinsWithoutSpace } from "../../../../shared/text/cjk";
import { escapeHtml, visibleText } from "../../html/headline-html";
import { highlight } from "../../html/highlight";
import { mapLinks } from "../../html/links";
import { finishMarkedImages, markFirstImage } from "../../images/marked-tags";
import { resolveLink } from "../../links/resolve";
import { Pending } from "../../loading/pending";
import type { PageContext } from "../../page/context";
import { diagramHtml, isDiagramLanguage, isMore, MORE } from "../../rich/blocks";
import { isInternal } from "../../text/hrefs";
import { headlinesByLine, joinLines, type Line } from "../../tree/lines";
import { adaptFormulas } from "./formulas";

const QUIET = { disableWarnings: true, disableErrors: true };
/** The library notes what it skips, and the author's comments, as HTML comments. */
const OWN_COMMENT = /^<!--[\s\S]*?-->$\n*/gm;
const withoutComment = (comment: string) => (isMore(comment) ? `${MORE}\n` : "");
const WIDE_BREAK = /\n(?=[\u2e80-\uffff])/g;
const joined = (_break: string, at: number, html: string) =>
  joinsWithoutSpace(html.slice(Math.max(0, at - 4), at), html.slice(at + 1, at + 3)) ? "" : "\n";
/** The library wants two characters under a title, even under a title of one. */
const SHORTEST_TITLE = /(?<=(?:^|\n\n)[\p{L}\p{N}]\n)([=~^"#-])(?=\n)/gu;
const ONLY_BLOCK = /<p>\s*(<(div|nav|ul|ol|pre|table|form|figure|h[1-6])\b(?:(?!<\/?p>)[\s\S])*<\/\2>)\s*<\/p>/g;

// The library searches the rest of a paragraph for the end of each `*` or `[`, and has no hook before it does.
const { parseInlineNodesWithDelimiter } = RstParserState.prototype;
RstParserState.prototype.parseInlineNodesWithDelimiter = function (input, source, delimiter) {
  if (input.length <= LIMITS.rstParagraph) return parseInlineNodesWithDelimiter.call(this, input, source, delimiter);
  throw new Error(`A paragraph passes the limit of ${LIMITS.rstParagraph} characters\nline:${source.startLineIdx + 1}`);
};

/** The library's time for naming targets grows with the square of the footnotes, and the cube of a title's repeats. */
function refuseTooManyTargets(root: RstDocument): void {
  if (
    Math.max(root.findAllChildren("FootnoteDef").length, root.findAllChildren("FootnoteRef").length) >
    LIMITS.rstFootnotes
  ) {
    throw new Error(`It passes the limit of ${LIMITS.rstFootnotes} footnotes`);
  }
  const repeats = new Map<string, number>();
  for (const { textContent } of root.findAllChildren("Section")) {
    // The library names a section by its ASCII letters and digits.
    const name = textContent.toLowerCase().replace(/[^a-z\d]/g, "");
    const count = (repeats.get(name) ?? 0) + 1;
    if (count > LIMITS.rstSectionsOfOneTitle) {
      throw new Error(`It passes the limit of ${LIMITS.rstSectionsOfOneTitle} sections with one title`);
    }
    repeats.set(name, count);
  }
}

/** Finds the headline in which a link is written. Most links are whole words, which need no search of the page. */
function linkWriters(lines: readonly Line[]): (url: string) => Headline | undefined {
  let byWord: Map<string, Headline> | undefined;
  const wordsOf = ({ text, headline }: Line) => text.split(/[\s<>"'`]/).map((word) => [word, headline] as const);
  return (url) => {
    byWord ??= new Map(lines.flatMap(wordsOf).reverse());
    return byWord.get(url) ?? lines.find(({ text }) => text.includes(url))?.headline;
  };
}

/** The commonest indentation in the source. The library accepts only one width for quotations and definitions. */
function usualIndent(source: string): number {
  const counts = new Map<number, number>();
  const steps = /^( *)(?!\.\. |[-*+] |\d+\. |:)\S.*(?<!::)\n+\1( +)(?=\S.*\n(?![=~-]{3}))/gm;
  for (const [, , step = ""] of source.matchAll(steps)) counts.set(step.length, (counts.get(step.length) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? 4;
}

function compile(source: string, rendering: Rendering): string {
  const compiler = new RstToHtmlCompiler();
  const nameTargets = compiler.createParserOutput.bind(compiler);
  compiler.createParserOutput = (root) => {
    refuseTooManyTargets(root);
    return nameTargets(root);
  };
  const options = {
    ...QUIET,
    inputIndentSize: usualIndent(source),
    directivesWithInitContent: [...UNUSUAL_DIRECTIVES, "math"],
  };
  const parsed = compiler.parse(source.replace(SHORTEST_TITLE, "$&$1"), {
    ...options,
    parseFirstFieldListAsDocumentMeta: false,
  });
  adaptBlocks(compiler, rendering);
  markImages(compiler);
  adaptUnknown(compiler, parsed.root, rendering);
  return compiler.compile(parsed, {}, { ...QUIET, outputIndentSize: 0 }).body;
}

/** The glossary and macros have already been applied to `lines`. `release` turns their placeholders back into HTML. */
export function renderRst(page: PageContext, lines: readonly Line[], release: (html: string) => string): string {
  const source = `${joinLines(lines).replaceAll("\t", " ".repeat(8))}\n`;
  if (!source.trim()) return "";
  const headlines = headlinesByLine(lines);
  const headlineAt = (line: number) => headlines[line] ?? page.place.headline;
  const knownHeadings = page.headings.length;
  try {
    const html = release(
      compile(source, { page, headlineAt, release }).replace(OWN_COMMENT, withoutComment).replace(WIDE_BREAK, joined),
    );
    const writerOf = linkWriters(lines);
    const linked = mapLinks(html.replace(ONLY_BLOCK, "$1"), (url) =>
      isInternal(url) ? resolveLink(page, url, writerOf(url) ?? page.place.headline) : url,
    );
    return finishMarkedImages(page, linked);
  } catch (thrown) {
    if (thrown instanceof Pending) throw thrown;
    const line = Number(/\blines?:(\d+)/.exec(String(thrown))?.[1]);
    const cause = messageOf(thrown).trim().split("\n", 1)[0];
    page.report(`This reStructuredText cannot be read, so it shows as it is written: ${cause}.`, headlineAt(line - 1));
    page.headings.length = knownHeadings;
    return `<pre class="rst-source">${release(escapeHtml(source))}</pre>\n`;
  }
}

interface Rendering {
  readonly page: PageContext;
  headlineAt(line: number): Headline;
  release(html: string): string;
}

const ADMONITIONS = "attention caution danger error hint important note tip warning".split(" ");

function adaptBlocks(compiler: RstCompiler, { page, headlineAt, release }: Rendering): void {
  const headlineOf = (node: RstNode) => headlineAt(node.source.startLineIdx);

  function writeCode(state: RstGeneratorState, node: RstNode, code: string, language: string): void {
    // As one line, or the library would take a comment in the code for its own.
    const mark = page.mark(headlineOf(node));
    const html = isDiagramLanguage(language)
      ? diagramHtml(code, mark)
      : `<pre${mark}><code>${highlight(code, language)}</code></pre>`;
    state.writeLine(html.replaceAll("\n", "&#10;"));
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

  adaptFormulas(compiler, page, headlineOf);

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

function markImages(compiler: RstCompiler): void {
  const generate = compiler.directiveGenerators.get("image")?.generate;
  compiler.useDirectiveGenerator({
    directives: ["image", "figure"],
    generate: (state, node) => state.writeLine(markFirstImage(state.getChildrenText(() => generate?.(state, node)))),
  });
}

const BOXES = ["topic", "sidebar", "epigraph", "highlights", "pull-quote", "compound"];

/** The directives of docutils that take an argument and that the library lacks. */
const UNUSUAL_DIRECTIVES = ["role", "topic", "sidebar"];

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

/** The library refuses a whole document for one directive or role that it lacks. This makes only that one a problem. */
function adaptUnknown(compiler: RstCompiler, root: RstDocument, { page, headlineAt }: Rendering): void {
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
