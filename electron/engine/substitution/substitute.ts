/**
 * Applies the glossary and the macros to an author's text in one pass. A key inside a tag is left alone, and what a tag
 * gives is not searched again.
 */

import { listMarkerOf } from "../../../shared/formats/markdown/syntax";
import type { TexSearch } from "../../../shared/formats/markdown/tex";
import { type Headline, perHeadline } from "../../../shared/outline/headline";
import type { MacroTag, PageContext, TagSyntax } from "../page/context";
import { PageTooLarge } from "../page/output";
import { contentLinesBelow, headlinesByLine, joinLines, type Line } from "../tree/lines";
import { Glossary } from "./glossary";
import { withTexShielded } from "./tex-shield";

/** Each replacement counts as at least this long, so that empty entries which multiply are refused quickly too. */
const MIN_REPLACEMENT_COST = 128;
/** Keeps a long chain of entries from overflowing the stack. */
const MAX_GLOSSARY_DEPTH = 200;

const NO_GLOSSARY = new Glossary([]);

/** Subs of a list item stay nested, for Markdown's sake. */
const replacementOf = perHeadline((entry) =>
  contentLinesBelow(entry, ({ text }) => " ".repeat(listMarkerOf(text)?.width ?? 0)),
);

/** The lines being substituted as one text, in which a tag can be read across them. */
interface JoinedLines {
  /** Empty when no line holds a tag. */
  readonly text: string;
  /** The headline of each line that starts after `start` and up to `end`. */
  between(start: number, end: number): Headline[];
}

function sourceOf(lines: readonly Line[]): JoinedLines {
  const text = lines.map((line) => line.text).join("\n");
  const breaksIn = (start: number, end: number) => text.slice(start, end).split("\n").length - 1;
  let headlines: Headline[] | undefined;
  return {
    text,
    between(start, end) {
      if (!text.slice(start, end).includes("\n")) return [];
      headlines ??= headlinesByLine(lines);
      const first = breaksIn(0, start) + 1;
      return headlines.slice(first, first + breaksIn(start, end));
    },
  };
}

/** Gives a placeholder for a tag's HTML, for a method that would otherwise escape it. */
type Hold = (html: string) => string;

class Substitution {
  readonly #syntaxes: readonly TagSyntax[];
  /** The entries whose replacements are being made. */
  readonly #open = new Set<Headline>();

  constructor(
    readonly page: PageContext,
    readonly glossary: Glossary,
    readonly hold?: Hold,
    /** How to find the formulas that stay as they are, if any do. */
    readonly tex?: TexSearch,
  ) {
    this.#syntaxes = page.language.tagSyntaxes.filter((syntax) => syntax.applies?.(page) ?? true);
  }

  lines<L extends Line>(lines: readonly L[]): readonly L[] {
    const hasTags = lines.some(({ text }) => this.#syntaxes.some(({ opener }) => text.includes(opener)));
    if (!hasTags && this.glossary.isEmpty) return lines;
    if (!this.tex) return this.#substituted(lines, hasTags);
    const isKey = (text: string) => this.glossary.entry(text) !== undefined;
    return withTexShielded(lines, this.tex, isKey, (shielded) => this.#substituted(shielded, hasTags));
  }

  /** A tag may run over several lines. It takes their place on the line where it starts. */
  #substituted<L extends Line>(lines: readonly L[], hasTags: boolean): readonly L[] {
    const source = sourceOf(hasTags ? lines : []);
    const result: L[] = [];
    let lineStart = 0;
    let consumed = 0;
    for (const line of lines) {
      const lineEnd = lineStart + line.text.length;
      if (consumed <= lineStart) {
        const [text, end] = this.#line(line, source, lineStart);
        result.push(text === line.text ? line : { ...line, text });
        consumed = end;
      } else if (consumed <= lineEnd) {
        const rest = { ...line, text: source.text.slice(consumed, lineEnd) };
        const [text, end] = this.#line(rest, source, consumed);
        const first = result.pop() ?? line;
        result.push({ ...first, text: first.text + text });
        consumed = end;
      }
      lineStart = lineEnd + 1;
    }
    return result;
  }

  /** The line's new text, and the index in `source` at which it ends, which a long tag moves on. */
  #line(line: Line, source: JoinedLines, start: number): [string, number] {
    const end = start + line.text.length;
    if (line.finished) return [line.text, end];
    try {
      return this.#expand(line, source, start);
    } catch (thrown) {
      if (!(thrown instanceof PageTooLarge) || this.#open.size > 0) throw thrown;
      this.page.report(thrown.message, line.headline);
      return [line.text, end];
    }
  }

  #expand({ text, headline }: Line, source: JoinedLines, start: number): [string, number] {
    let result = "";
    let done = 0;
    const isFetched = (written: Headline) => this.page.site.outlines.originOf(written).fetched;
    const runsTags = source.text !== "" && !isFetched(headline);
    for (const [at, syntax] of runsTags ? this.#openers(text) : []) {
      if (at < done) continue;
      if (text[at - 1] === "\\" && syntax.opener.startsWith("<")) {
        result += this.#replaceKeys(text.slice(done, at - 1)) + syntax.opener;
        done = at + syntax.opener.length;
        continue;
      }
      const tag = syntax.read(this.page, source.text, start + at);
      if (!tag) continue;
      const following = source.between(start + at, tag.end);
      if (following.some(isFetched)) {
        this.page.report("A tag may not enclose fetched text, which never runs as macros or scripts.", headline);
        continue;
      }
      result += this.#replaceKeys(text.slice(done, at));
      result += this.#expansion(tag, headline, following);
      done = tag.end - start;
    }
    return [result + this.#replaceKeys(text.slice(done)), start + Math.max(done, text.length)];
  }

  #expansion(tag: MacroTag, headline: Headline, following: readonly Headline[]): string {
    const entry = this.glossary.isEmpty ? undefined : tag.glossaryEntry?.((key) => this.glossary.entry(key));
    if (entry && !this.#open.has(entry)) return this.#replacement(entry);
    const html = this.page.attempt(headline, () => tag.expand(headline, following)) ?? "";
    this.page.output.grow(html.length);
    return this.hold?.(html) ?? html;
  }

  #openers(text: string): [number, TagSyntax][] {
    const found: [number, TagSyntax][] = [];
    for (const syntax of this.#syntaxes) {
      for (let at = text.indexOf(syntax.opener); at >= 0; at = text.indexOf(syntax.opener, at + 1))
        found.push([at, syntax]);
    }
    return found.sort(([a], [b]) => a - b);
  }

  #replaceKeys(text: string): string {
    if (this.glossary.isEmpty) return text;
    let result = "";
    let done = 0;
    for (const match of this.glossary.matches(text)) {
      if (this.#open.has(match.entry)) continue;
      result += text.slice(done, match.start) + this.#replacement(match.entry);
      done = match.end;
    }
    return done === 0 ? text : result + text.slice(done);
  }

  #replacement(entry: Headline): string {
    if (this.#open.size >= MAX_GLOSSARY_DEPTH) {
      this.page.report(`Glossary entries may hold each other ${MAX_GLOSSARY_DEPTH} deep at most.`, entry);
      return entry.text;
    }
    const lines = replacementOf(entry);
    this.page.output.grow(lines.reduce((length, { text }) => length + text.length, MIN_REPLACEMENT_COST));
    this.#open.add(entry);
    try {
      return joinLines(this.lines(lines));
    } finally {
      this.#open.delete(entry);
    }
  }
}

export const glossaryOf = (page: PageContext): Glossary => new Glossary(page.place.values.tables("glossary"));

export function substituteLines<L extends Line>(page: PageContext, lines: readonly L[], hold?: Hold): readonly L[] {
  return new Substitution(page, glossaryOf(page), hold).lines(lines);
}

/** The same for a method that reads TeX. Where `maths` is on, formulas stay as they are. */
export function substituteProse<L extends Line>(
  page: PageContext,
  lines: readonly L[],
  tex: TexSearch = {},
): readonly L[] {
  return new Substitution(page, glossaryOf(page), undefined, page.flag("maths") ? tex : undefined).lines(lines);
}

/** Applies the glossary and the macros to one piece of the author's text. */
export function substitute(page: PageContext, text: string, headline: Headline): string {
  return joinLines(substituteLines(page, [{ text, headline }]));
}

/** Applies the macros alone, to text that is in no headline. Its problems are reported at `headline`. */
export function expandTags(page: PageContext, text: string, headline = page.site.tree.root): string {
  return joinLines(new Substitution(page, NO_GLOSSARY).lines([{ text, headline }]));
}
