/**
 * rest2web's syntax for macros, which `#braceMacros` turns on: `{name}`, `{name ("text", 2)}`, `{name;text;2}` and
 * `{+name}…{-name}`.
 */
import type { Headline, HeadlineId } from "../../../shared/outline/headline";
import type { Macro, MacroTag, PageContext, TagSyntax } from "../page/context";
import { argumentsOf, parseCall } from "../substitution/percent-tags";
import { substituteLines } from "../substitution/substitute";
import { joinLines } from "../tree/lines";
import { authorsMacro } from "./renderers";
import { rest2webMacro } from "./rest2web-macros";
import { evaluate } from "./tags";

const NAME = String.raw`[\p{L}_][\p{L}\p{N}_-]*`;
const LISTED = new RegExp(String.raw`\{(\+)?(${NAME})(?:;([^{}\n]*))?\}`, "uy");
const CALL = new RegExp(String.raw`\{ *((${NAME}) *\((?:"(?:[^"\\\n]|\\.)*"|[^{}"\n])*\)) *\}`, "uy");
const BLOCK_EDGE = new RegExp(String.raw`\{([+-])(${NAME})(?:;[^{}\n]*)?\}`, "gu");
const NEXT_CLOSER = new RegExp(String.raw`\s*\{-(${NAME})\}`, "uy");

const macroNamed = (page: PageContext, name: string): Macro | undefined =>
  authorsMacro(page, name) ?? rest2webMacro(name) ?? page.language.macro(page, name);

function matchAt(pattern: RegExp, source: string, at: number): (string | undefined)[] {
  pattern.lastIndex = at;
  return pattern.exec(source) ?? [];
}

/** The text from `start` to the closer of `name`. rest2web lets `{+a}{+b}…{-a}{-b}` close in either order. */
function enclosed(source: string, start: number, name: string): { text: string; end: number } | undefined {
  const open = [name];
  BLOCK_EDGE.lastIndex = start;
  for (let edge = BLOCK_EDGE.exec(source); edge; edge = BLOCK_EDGE.exec(source)) {
    const [whole, sign, edgeName = ""] = edge;
    const index = sign === "-" ? open.lastIndexOf(edgeName) : -1;
    if (sign === "+") open.push(edgeName);
    if (index > 0) open.splice(index, 1);
    if (index !== 0) continue;
    let [text, end] = [source.slice(start, edge.index), edge.index + whole.length];
    for (let inner = open.length - 1; inner > 0; inner--) {
      const [closer, closed = ""] = matchAt(NEXT_CLOSER, source, end);
      if (!closer || !open.includes(closed, 1)) break;
      [text, end] = [text + closer, end + closer.length];
    }
    return { text, end };
  }
  return undefined;
}

/** The enclosed text after substitution. A line that is a sub of another enclosed line is indented by two spaces. */
function blockText(page: PageContext, text: string, first: Headline, following: readonly Headline[]): string {
  const indents = new Map<HeadlineId, string>();
  const lines = text.split("\n").map((line, index) => {
    const headline = following[index - 1] ?? first;
    const indent = indents.get(headline.id) ?? "";
    if (headline !== first) for (const { id } of headline.subs) indents.set(id, `${indent}  `);
    return { text: indent + line, headline };
  });
  return joinLines(substituteLines(page, lines));
}

function readListed(page: PageContext, source: string, at: number): MacroTag | undefined {
  const [whole, plus, name = "", list] = matchAt(LISTED, source, at);
  const macro = whole && macroNamed(page, name);
  if (!macro) return undefined;
  const args = list?.split(";") ?? [];
  const end = at + whole.length;
  // As in rest2web, a built-in macro that is called wrongly stays as it is written.
  if (!plus) return { end, expand: (headline) => page.attempt(headline, () => macro(page, args, headline)) ?? whole };
  const block = enclosed(source, end, name);
  return {
    end: block?.end ?? end,
    expand(headline, following) {
      if (block) return macro(page, [blockText(page, block.text, headline, following), ...args], headline);
      page.report(`{+${name}} is never closed. Add {-${name}} after the text that it applies to.`, headline);
      return whole;
    },
  };
}

function readCall(page: PageContext, source: string, at: number): MacroTag | undefined {
  const [whole, inside = "", name = ""] = matchAt(CALL, source, at);
  const macro = whole && macroNamed(page, name);
  if (!macro) return undefined;
  return {
    end: at + whole.length,
    expand(headline) {
      const call = parseCall(inside);
      return call ? macro(page, argumentsOf(page, call), headline) : evaluate(page, inside, headline);
    },
  };
}

export const BRACE_TAGS: TagSyntax = {
  opener: "{",
  applies: (page) => page.flag("braceMacros"),
  read: (page, source, at) => readListed(page, source, at) ?? readCall(page, source, at),
};
