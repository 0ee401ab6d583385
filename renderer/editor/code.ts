import { decodeHTML } from "entities/decode";
import hljs from "highlight.js/lib/core";
import css from "highlight.js/lib/languages/css";
import javascript from "highlight.js/lib/languages/javascript";
import xml from "highlight.js/lib/languages/xml";
import type { Dialect } from "../../shared/language/dialect";
import { type Piece, plainPiece } from "../../shared/language/inline";

/** The row being edited is coloured again at each key. */
const MAX_COLOURED_LENGTH = 2000;

hljs.registerLanguage("css", css);
hljs.registerLanguage("javascript", javascript);
hljs.registerLanguage("html", xml);

const MACRO = /(<%.*?%>)/s;

/** highlight.js gives only HTML: spans and escaped text. */
function coloured(source: string, language: string): Piece[] {
  const { value } = hljs.highlight(source, { language, ignoreIllegals: true });
  const pieces: Piece[] = [];
  const scopes: string[] = [];
  let from = 0;
  for (const [, scope, escaped] of value.matchAll(/<span class="(?:hljs-)?(\w+)[^>]*>|<\/span>|([^<]+)/g)) {
    if (scope) scopes.push(`code-${scope}`);
    else if (!escaped) scopes.pop();
    else {
      const text = decodeHTML(escaped);
      pieces.push(plainPiece(text, from, scopes.slice(-1)));
      from += text.length;
    }
  }
  return pieces;
}

/** Every character of the source, coloured if its language is known. */
export function codePieces(source: string, dialect: Dialect): Piece[] {
  if (!hljs.getLanguage(dialect) || source.length > MAX_COLOURED_LENGTH) return [plainPiece(source)];
  // Blanking the macros keeps a tag whole around one.
  const parts = source.split(MACRO);
  const blanked = parts.map((part, index) => (index % 2 ? "\0".repeat(part.length) : part)).join("");
  return coloured(blanked, dialect).flatMap((piece) =>
    [...piece.text.matchAll(/\0+|[^\0]+/g)].map(({ 0: text, index }) => {
      const from = piece.from + index;
      return plainPiece(source.slice(from, from + text.length), from, text[0] === "\0" ? ["macro"] : piece.styles);
    }),
  );
}
