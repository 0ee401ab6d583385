/** Translates the tags with which themes and plugins mark TeX, diagrams and the end of an excerpt. */
import { decodeHTMLStrict } from "entities/decode";
import { formulasIn } from "../../../shared/formats/markdown/tex";
import { fenced, proseReplacer, tagPairsIn } from "./prose";

const NAMES = "math|mathjax|katex|katexmm|latex|tex|mermaid";
/** A shortcode of Hugo, or a tag of Liquid or Nunjucks. */
const TAG = String.raw`\{(?:\{[<%]|%)-?\s*(?<closing>/|end)?\s*(?<name>${NAMES})(?![\w-])(?<given>[^{}]*?)(?:[>%]\}\}|%\})`;
const DIAGRAM_ELEMENT =
  /^<(?<element>div|pre) class=["']mermaid["']>(?<source>(?:(?!<(?:div|pre)\b)[\s\S])*?)<\/\k<element>>/;
const replaceTags = proseReplacer(new RegExp(`${TAG}|${DIAGRAM_ELEMENT.source}`));

function formula(inner: string, given: string): string {
  if (formulasIn(inner, { doubled: true }).length > 0) return inner;
  const isDisplay = /\b(?:display|block)\w*\b(?!\s*=\s*"?false)/i.test(given) || inner.includes("\n");
  return isDisplay ? `$$${inner}$$` : `$${inner.trim()}$`;
}

/** `hasTex` says that one of the tags was for TeX. With no closing tag, such a one only loaded a script. */
export function translateRichTags(written: string): { text: string; hasTex: boolean } {
  if (!/\{[{%]|mermaid/.test(written)) return { text: written, hasTex: false };
  const pairs = tagPairsIn(written, new RegExp(TAG, "g"), NAMES.split("|"));
  let hasTex = false;
  const text = replaceTags(written, ({ groups: { name, given = "", source }, offset }) => {
    if (source !== undefined) return fenced(decodeHTMLStrict(source), "mermaid");
    const pair = pairs.get(offset);
    if (name === "mermaid") return pair && { text: fenced(pair.inner, "mermaid"), end: pair.end };
    hasTex = true;
    return pair && !given.endsWith("/") ? { text: formula(pair.inner, given), end: pair.end } : "";
  });
  return { text, hasTex };
}

/** The text with `<!--more-->` for the first of the old site's own separators. A blank line is none: it needs no mark. */
export function withMoreMark(text: string, separator: string | undefined): string {
  if (!separator?.trim() || !text.includes(separator)) return text;
  const literal = separator.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
  // One such as `---` may also be a part of a table or of a longer rule.
  const pattern = separator.startsWith("<") ? literal : `^${literal}(?=[ \\t]*$)`;
  let count = 0;
  return proseReplacer(new RegExp(pattern))(text, () => (count++ === 0 ? "<!--more-->" : undefined));
}
