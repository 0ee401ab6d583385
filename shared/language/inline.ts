/**
 * Reads a headline's inline formatting into pieces of plain text. A row is drawn from these and never from markup, so
 * nothing in an outline can run or load in the editor. Each piece knows its place in the source, for the caret.
 */

import { decodeHTMLStrict } from "entities/decode";
import type { Dialect } from "./dialect";

export interface Piece {
  readonly text: string;
  /** The offset in the source of the piece's first character. */
  readonly from: number;
  readonly styles: readonly string[];
  /** An address, `[[Page title` or `#tag`, and the span of source that leads there. */
  readonly link?: Link | undefined;
  /** The address of the image that it stands for. */
  readonly image?: string | undefined;
}

interface Link {
  readonly target: string;
  readonly from: number;
  readonly to: number;
}

/**
 * One kind of inline syntax, which begins with the character `starts`. Its pattern may have the named groups `inner`
 * (text that may hold more formatting), `plain` (text shown as it is), `target` (a link's) and `image` (an address).
 */
interface InlineRule {
  readonly starts: string;
  readonly pattern: RegExp;
  readonly style?: string;
  readonly shows?: (source: string) => string;
}

/** A longer text is shown unformatted, because looking for closing marks takes quadratic time at worst. */
const MAX_FORMATTED_LENGTH = 5000;

const TAG_PATTERN = String.raw`(?<![^\s(])#\p{L}[\p{L}\p{N}_-]*`;

const rule = (starts: string, source: string, style?: string, shows?: InlineRule["shows"]): InlineRule => ({
  starts,
  pattern: new RegExp(source, "disuy"),
  style,
  shows,
});

const element = (names: string, style: string) =>
  rule("<", String.raw`<(?<name>${names})(?:\s[^<>]*)?>(?<inner>.+?)</\k<name>>`, style);

const SITE = [
  rule("\\", String.raw`\\(?<plain><%|#)`),
  rule("<", "<%.*?%>|<#.*?#>", "macro"),
  rule("[", String.raw`(?=(?<target>\[\[[^\]|]+))\[\[(?:[^\]|]+\|)?(?<plain>[^\]]+)\]\]`, "link"),
  rule("h", String.raw`(?<!\w)(?<target>https?://[^\s<>"]*[^\s<>".,;:!?)'])`, "link"),
  rule("#", `(?<target>${TAG_PATTERN})`, "tag"),
];

/** TeX shows as it is written, so that its `*`, `_` and `\` are not taken for Markdown. */
const TEX = [
  rule("$", String.raw`\$\$[^$\x60]+\$\$|\$(?!\s)(?:\\.|[^$\\\x60<]|<(?![/%]))+(?<!\s)\$(?!\d)`),
  rule("\\", String.raw`\\\((?:(?!\\\().)+?\\\)|\\\[(?:(?!(?<!\\)\\\[).)+?\\\]`),
];

const HTML = [
  element("b|strong", "bold"),
  element("i|em|cite", "italic"),
  element("code|kbd|tt", "code"),
  element("s|del|strike", "struck"),
  element("u|ins", "underlined"),
  element("mark", "marked"),
  element("sub", "sub"),
  element("sup", "sup"),
  rule("<", String.raw`<a\s[^<>]*?href=["']?(?<target>[^"'\s<>]*)[^<>]*>(?<inner>.+?)</a>`, "link"),
  rule("<", String.raw`<img\s[^<>]*?src=["']?(?<image>(?:[^"'<>]*/)?(?<plain>[^"'\s<>/]+))[^<>]*>`, "image"),
  rule("<", "</?[a-z][^<>]*>", "markup"),
  rule("&", String.raw`&#?\w{1,32};`, undefined, decodeHTMLStrict),
];

const STARS = [
  rule("`", "(?<!`)(?<ticks>`+)(?!`)(?<plain>.+?)(?<!`)\\k<ticks>(?!`)", "code"),
  rule("*", String.raw`\*\*(?<inner>\S.*?)(?<!\s)\*\*(?!\*)`, "bold"),
  rule("*", String.raw`\*(?![\s*])(?<inner>(?:\*\*[^*]+\*\*|[^*])+?)(?<!\s)\*(?!\*)`, "italic"),
];

const DESTINATION = String.raw`\(<?(?<target>(?:[^\s()<>]|\([^\s()]*\))*)>?(?:\s+"[^"]*")?\)`;
const MARKDOWN = [
  rule("\\", String.raw`\\(?<plain>[!-/:-@\[-\x60\{-~])`),
  rule("!", String.raw`!\[(?<plain>[^\]]+)\]${DESTINATION}`, "image"),
  rule("!", String.raw`!\[\]\((?<target>(?:[^\s()]*/)?(?<plain>[^\s()/]+))\)`, "image"),
  rule("[", String.raw`\[(?<inner>(?:[^\[\]]|\[[^\[\]]*\])+)\]${DESTINATION}`, "link"),
  rule("<", String.raw`<(?<target>(?<plain>https?://[^\s<>]+))>`, "link"),
  ...STARS,
  rule("_", String.raw`(?<![\p{L}\p{N}])__(?<inner>\S.*?)(?<!\s)__(?![\p{L}\p{N}])`, "bold"),
  rule("_", String.raw`(?<![\p{L}\p{N}_])_(?<inner>[^\s_].*?)(?<!\s)_(?![\p{L}\p{N}])`, "italic"),
  rule("~", String.raw`~~(?<inner>\S.*?)~~`, "struck"),
  rule("#", "^#{1,6} ", "markup"),
];

/** A dialect's rules, keyed by the character that they start with. */
type Rules = ReadonlyMap<string | undefined, readonly InlineRule[]>;

const indexed = (...rules: InlineRule[]): Rules =>
  new Map(rules.map(({ starts }) => [starts, rules.filter((rule) => rule.starts === starts)]));

const BOTH = indexed(...SITE, ...TEX, ...MARKDOWN, ...HTML);
const RULES: Partial<Record<Dialect, Rules>> = {
  notes: BOTH,
  markdown: BOTH,
  outline: indexed(...SITE, ...HTML),
  rst: indexed(...SITE, rule("`", "`(?<plain>[^`<]+?) <(?<target>[^`>]+)>`__?", "link"), ...STARS),
};

function matchAt(rules: readonly InlineRule[], text: string, offset: number) {
  for (const rule of rules) {
    rule.pattern.lastIndex = offset;
    const match = rule.pattern.exec(text);
    if (match) return { rule, match };
  }
  return undefined;
}

function read(rules: Rules, outer: Piece): Piece[] {
  const { text, from } = outer;
  const pieces: Piece[] = [];
  const part = (start: number, end: number): Piece => ({ ...outer, text: text.slice(start, end), from: from + start });
  let start = 0;
  for (let offset = 0; offset < text.length; offset++) {
    const candidates = rules.get(text[offset]);
    const found = candidates && matchAt(candidates, text, offset);
    if (!found) continue;
    const { rule, match } = found;
    const end = offset + match[0].length;
    const { inner, plain } = match.indices?.groups ?? {};
    const target = match.groups?.target;
    const piece = {
      ...part(...(inner ?? plain ?? [offset, end])),
      styles: rule.style ? [...outer.styles, rule.style] : outer.styles,
      link: outer.link ?? (target ? { target, from: from + offset, to: from + end } : undefined),
      image: rule.style === "image" ? (match.groups?.image ?? target) : undefined,
    };
    pieces.push(part(start, offset));
    pieces.push(...(inner ? read(rules, piece) : [{ ...piece, text: rule.shows?.(piece.text) ?? piece.text }]));
    start = end;
    offset = end - 1;
  }
  return [...pieces, part(start, text.length)].filter((piece) => piece.text);
}

export const plainPiece = (text: string, from = 0, styles: readonly string[] = []): Piece => ({ text, from, styles });

export function inlinePieces(text: string, dialect: Dialect): Piece[] {
  const rules = RULES[dialect];
  return rules && text.length <= MAX_FORMATTED_LENGTH ? read(rules, plainPiece(text)) : [plainPiece(text)];
}

/** The text as its row shows it. */
export const shownText = (text: string, dialect: Dialect = "notes"): string =>
  inlinePieces(text, dialect)
    .map((piece) => piece.text)
    .join("");

const MAY_HOLD_IMAGE = /!\[|<img/i;
/** Matches a relative address: one with no scheme, no leading slash and no macro. */
const LOCAL_ADDRESS = /^[^/:<>{}][^:<>{}]*$/;

/** The addresses of a text's images that are files beside the outline, each once. */
export function localImages(text: string, dialect: Dialect): string[] {
  if (!MAY_HOLD_IMAGE.test(text)) return [];
  const addresses = inlinePieces(text, dialect).flatMap(({ image }) => image ?? []);
  return [...new Set(addresses)].filter((address) => LOCAL_ADDRESS.test(address));
}
