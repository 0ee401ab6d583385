/** Callouts: a quotation that opens with `[!NOTE]` or another kind, as GitHub and Obsidian write them. */
import { word } from "../fragments/words";
import WORDS from "../fragments/words.json";
import type { PageContext } from "../page/context";

/** Each kind, with its other names. Each is also one of the theme's words. */
const KINDS = {
  note: [],
  tip: ["hint"],
  important: [],
  warning: ["attention"],
  caution: [],
  abstract: ["summary", "tldr"],
  info: [],
  todo: [],
  success: ["check", "done"],
  question: ["help", "faq"],
  failure: ["fail", "missing"],
  danger: ["error"],
  bug: [],
  example: [],
  quote: ["cite"],
} as const;

type Kind = keyof typeof KINDS;

const KIND_OF = new Map(
  (Object.keys(KINDS) as Kind[]).flatMap((kind) => [kind, ...KINDS[kind]].map((name): [string, Kind] => [name, kind])),
);

export const isCalloutName = (name: string): boolean => KIND_OF.has(name.toLowerCase());

const SHORT_FORMS: Record<string, string> = { tldr: "TL;DR", faq: "FAQ" };
const MARKER = /^\[!([a-z]+)\]([+-])?(?:[ \t]+|$|(?=\n))/i;

export interface Callout {
  readonly kind: Kind;
  /** As it is written, in lower case. */
  readonly name: string;
  /** `-` starts it folded, and `+` lets the reader fold it. */
  readonly fold: string | undefined;
  /** The length of the marker, after which the title starts. */
  readonly length: number;
}

/** `text` is a quotation's first line, without its `>`. */
export function calloutAt(text: string): Callout | undefined {
  const [marker = "", written = "", fold] = MARKER.exec(text) ?? [];
  const name = written.toLowerCase();
  const kind = KIND_OF.get(name);
  return kind && { kind, name, fold, length: marker.length };
}

/** As HTML. The other names of a kind are English, so any other language uses the kind's own word. */
export function defaultTitle(page: PageContext, { kind, name }: Callout): string {
  const title = word(page, kind);
  if (name === kind || title !== WORDS[kind].en || !/^(en|$)/i.test(page.raw("lang") ?? "")) return title;
  return SHORT_FORMS[name] ?? name.charAt(0).toUpperCase() + name.slice(1);
}

/** The HTML before the title, between the title and the body, and after the body. `mark` is the preview's. */
export function calloutParts(page: PageContext, { kind, fold }: Callout, mark: string): [string, string, string] {
  // A feed has no styles, and its readers drop what they do not know, so there a callout is a quotation.
  if (page.output.options.base) return ["<blockquote>\n<p><strong>", "</strong></p>\n", "</blockquote>\n"];
  const [box, title, state] = fold ? ["details", "summary", fold === "+" ? " open" : ""] : ["div", "p", ' role="note"'];
  return [
    `<${box} class="wedge-callout ${kind}-callout"${state}>\n<${title} class="wedge-callout-title"${mark}><strong>`,
    `</strong></${title}>\n<div class="wedge-callout-body">`,
    `</div>\n</${box}>\n`,
  ];
}
