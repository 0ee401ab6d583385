/**
 * Carries a page's TeX over. It is kept from every translation of the text around it, and loses only the backslashes
 * that were there to get it past a Markdown which did not know TeX.
 */
import { decodeHTMLStrict } from "entities/decode";
import { blockLinesIn } from "../../../shared/formats/markdown/block-lines";
import {
  CLOSERS,
  type Formula,
  formulasIn,
  looksLikeTex,
  type Opener,
  replaceStretches,
} from "../../../shared/formats/markdown/tex";
import type { SourceFolder } from "../source/source-folder";
import { literalsIn } from "./fields";
import { proseReplacer } from "./prose";

/** How the old program itself read TeX. Whatever it did not read was left to a script in the browser. */
export interface TexReading {
  /** The marks between which it passed text on as it was. */
  readonly openers: readonly Opener[];
  /** `$$…$$` in a sentence was a part of that sentence. */
  readonly hasInlineDoubleDollars?: boolean;
  /** The page is HTML, where indentation makes no code. */
  readonly isHtml?: boolean;
}

const formulasOf = (text: string, { isHtml }: TexReading) => formulasIn(text, { doubled: true, hasBlocks: !isHtml });

/** Makes a change to Markdown that leaves its indented code as it is. */
function outsideIndentedCode(text: string, change: (prose: string) => string): string {
  const code: string[] = [];
  const lines = blockLinesIn(text).filter(({ kind }) => kind === "code");
  const prose = replaceStretches(text, lines, (_line, written) => `\uE013${code.push(written) - 1}\uE011`);
  return change(prose).replace(/\uE013(\d+)\uE011/g, (whole, index: string) => code[Number(index)] ?? whole);
}

const TEX_SCRIPT = /(?:<script\b|\{%-? *include )[^<>]*(?:mathjax|katex)|\bMathJax\b *[.=]|renderMathInElement/i;

export const loadsTexScript = (text: string): boolean => TEX_SCRIPT.test(text);

const STRING = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`;
const MACRO_TABLE = new RegExp(String.raw`\bmacros["']?\s*:\s*(\{(?:${STRING}|[^{}"'])*\})`, "gi");

/** MathJax has `name: "…"` or `name: ["…", count]` in its table, and KaTeX `"\\name": "…"`. */
function definitionsIn(template: string): string[] {
  return [...template.matchAll(MACRO_TABLE)].flatMap(([, table = ""]) =>
    Object.entries(literalsIn(table).fields.data).flatMap(([name, value]) => {
      const [body] = [value].flat();
      if (typeof body !== "string" || !/^\\?[a-zA-Z]+$/.test(name)) return [];
      const count = Math.max(0, ...Array.from(body.matchAll(/#(\d)/g), ([, digit]) => Number(digit)));
      return `\\newcommand{\\${name.replace("\\", "")}}${count > 0 ? `[${count}]` : ""}{${body.replaceAll("\n", " ")}}`;
    }),
  );
}

/** A site's script for TeX. */
export interface TexScript {
  /** The macros of its settings, as TeX. */
  readonly macros: string;
}

/** Undefined unless a template in one of the folders loads MathJax or KaTeX. */
export function texScriptIn(source: SourceFolder, ...folders: string[]): TexScript | undefined {
  const files = folders.flatMap((folder) => source.filesIn(folder));
  const templates = files.filter((file) => /\.(?:html?|liquid|njk|webc)$/.test(file)).map((file) => source.peek(file));
  const loaders = templates.filter(loadsTexScript);
  return loaders.length > 0 ? { macros: [...new Set(loaders.flatMap(definitionsIn))].join(" ") } : undefined;
}

const isDoubled = (opener: Opener) => opener.startsWith("\\\\");

/** Between marks that the old program did not read, there may as well be a price, or a word in escaped brackets. */
function isMeant({ opener, tex, start }: Formula, text: string, { openers }: TexReading): boolean {
  if (openers.includes(opener) || opener === "$$" || isDoubled(opener) || looksLikeTex(tex)) return true;
  if (opener === "\\[") return /=|^\n/.test(tex);
  const hasWords = /\p{L}{4}|\s\p{L}{2,}\s/u.test(tex) && !tex.includes("=");
  return !hasWords && (opener !== "$" || !(/\d/.test(text.charAt(start - 1)) || /[-–/:]$/.test(tex)));
}

const ENVIRONMENTS = "equation|align|alignat|gather|multline|eqnarray";
const BARE_TEX = new RegExp(
  String.raw`^\\begin\{(?<name>(?:${ENVIRONMENTS})\*?)\}(?:(?!\\begin\{\k<name>\}|\n\n)[\s\S])*?\\end\{\k<name>\}|\\eqref\{[^{}\s]+\}`,
);
const replaceBareTex = proseReplacer(BARE_TEX);

export const hasFormulas = (text: string, reading: TexReading): boolean =>
  formulasOf(text, reading).some((formula) => isMeant(formula, text, reading)) ||
  (text.includes("\\begin{") && replaceBareTex(text, () => "") !== text);

/** A sign of TeX that has had its backslashes doubled. No formula that is written plainly has one of these. */
const DOUBLED = /\\\\\\(?![a-zA-Z])|(?<!\\)\\\\[{}|,;!%]|^[^\\]*\\\\(?:begin|frac|left|sum|alpha|text|math)/;
/** The argument of such a command is text, in which `\_` is how TeX itself writes an underscore. */
const TEXT_OR_ESCAPE = /\\(?:text\w*|math(?:rm|tt|it)|operatorname|mbox)\{[^{}]*\}|\\\\|\\([_*<>[\]~^])/g;

/** The TeX that the browser got, once Markdown had read the escapes. */
function unescaped(tex: string, opener: Opener): string {
  // Those who double the marks do not always double the rest: a lone `\\` before a space ends a row either way.
  const isDoubledInside =
    DOUBLED.test(tex) || (isDoubled(opener) && /\\\\[a-zA-Z]{2}/.test(tex) && !/(?<!\\)\\[a-zA-Z]/.test(tex));
  const single = isDoubledInside
    ? tex.replace(/\\{3,4}(?![a-zA-Z\\])|\\\\(?=\S)/g, (run) => (run.length > 2 ? "\\\\" : "\\"))
    : tex;
  const plain = single.replace(TEXT_OR_ESCAPE, (whole, mark?: string) => mark ?? whole);
  return plain.replace(/&(?:lt|gt|amp);/g, (entity) => decodeHTMLStrict(entity));
}

/** Marks that are no formula, written so that Wedge shows what the old site did. */
function asText(opener: Opener, inside: string): string {
  if (opener === "$") return `\\$${inside}\\$`;
  return opener === "\\[" ? `&#91;${inside}&#93;` : `(${inside})`;
}

/** Escaping one pair of brackets may make a formula of the pair around it, so this is worth doing twice. */
const withOthersAsText = (text: string, reading: TexReading): string =>
  replaceStretches(text, formulasOf(text, reading), (formula, written) => {
    const { opener } = formula;
    return isMeant(formula, text, reading) ? undefined : asText(opener, written.slice(opener.length, -opener.length));
  });

function isInSentence(text: string, { start, end, tex }: Formula): boolean {
  const before = text.slice(Math.max(0, start - 200), start).replace(/^[\s\S]*\n/, "");
  const after = /^.*/.exec(text.slice(end, end + 200))?.[0] ?? "";
  return !/^[ \t]*\n/.test(tex) && (/[^\s>]/.test(before) || /[^\s\0]/.test(after));
}

const replaceMathCode = proseReplacer(/\$`(?<tex>[^`\n]+)`\$/);
const MATH_FENCE = /^([ \t>]*)(?:`{3,}|~{3,}) *math[ \t]*\n([\s\S]*?)^[ \t>]*[`~]{3,}[ \t]*$/m;

/** GitHub's two ways to write TeX as code. */
export const withoutMathCode = (text: string): string =>
  !/\$`|[`~] *math\b/.test(text)
    ? text
    : outsideIndentedCode(text, (prose) =>
        replaceMathCode(
          prose,
          ({ groups: { tex = "" } }) => `$${tex.trim()}$`,
          (code) => (MATH_FENCE.exec(code)?.[0] === code ? code.replace(MATH_FENCE, "$1$$$$\n$2$1$$$$") : code),
        ),
      );

/** The page's Markdown with its formulas as Wedge reads them, and with all else that Wedge would take for one escaped. */
export function withWedgeTex(source: string, reading: TexReading): string {
  const text = withOthersAsText(withOthersAsText(source, reading), reading);
  const translated = replaceStretches(text, formulasOf(text, reading), (formula, written) => {
    const { opener } = formula;
    // `<#` was escaped as the start of a script, which in TeX it is not.
    const inside = written.slice(opener.length, -CLOSERS[opener].length).replaceAll("\\<#", "<#");
    const tex = reading.openers.includes(opener) ? inside : unescaped(inside, opener);
    const isInline = opener === "$$" && reading.hasInlineDoubleDollars && isInSentence(text, formula);
    const mark = isInline ? "\\(" : isDoubled(opener) ? (opener.slice(1) as Opener) : opener;
    return mark + tex + CLOSERS[mark];
  });
  if (!/\\(?:begin|eqref)\{/.test(translated)) return translated;
  // MathJax also reads these with no marks around them.
  const held = new HeldTex();
  const marked = outsideIndentedCode(held.hide(translated, reading), (prose) =>
    replaceBareTex(prose, ({ whole, groups: { name } }) => (name ? `$$${unescaped(whole, "$$")}$$` : `\\(${whole}\\)`)),
  );
  return held.restore(marked);
}

const MARK = /\uE010(\d+)\uE011( {2}(?=\n))?/g;
/** The tags of a template, and the ends of a private comment, must still be found between two dollar signs. */
const MUST_BE_SEEN = /%%|\{%|(?<!\\text)\{#(?!\d)|(?<!\\)[%#]\}|\{\{[<%]|>\}\}|\{\{-? *(?:site|page)\./;

/** Swaps formulas for marks, line by line so that remarks keep their line numbers. */
export class HeldTex {
  readonly #pieces: { text: string; takesBreak: boolean }[] = [];

  hide(text: string, reading: TexReading): string {
    return replaceStretches(text, formulasOf(text, reading), (formula, written) => {
      if (MUST_BE_SEEN.test(written) || !isMeant(formula, text, reading)) return undefined;
      return written.replace(/[^\n]+/g, (piece, at: number) => {
        const takesBreak = formula.opener !== "$$" && at + piece.length === written.length;
        return `\uE010${this.#pieces.push({ text: piece, takesBreak }) - 1}\uE011`;
      });
    });
  }

  /** Two spaces that were added to keep a line's end do not belong inside a formula, or after one that is a block. */
  restore(text: string): string {
    return text.replace(MARK, (whole, index: string, spaces = "") => {
      const piece = this.#pieces[Number(index)];
      return piece ? piece.text + (piece.takesBreak ? spaces : "") : whole;
    });
  }
}
