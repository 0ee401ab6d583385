/**
 * The value `maths`. A method swaps the formulas of its source for marks, reads the rest as it always does, and then
 * swaps the marks for MathML. So no rule of Markdown or HTML ever sees TeX.
 */
import { CLOSERS, formulasIn, isDisplay, replaceStretches, type TexSearch } from "../../../shared/formats/markdown/tex";
import type { Headline } from "../../../shared/outline/headline";
import { escapeHtml, mapHtml, visibleText } from "../html/headline-html";
import { lazy } from "../loading/pending";
import type { PageContext } from "../page/context";

/** The library and its styles load when the first formula is rendered. */
export const typesetter = lazy(() => import("./mathml"));

/** It starts and ends with punctuation, as a formula does, so that emphasis around it reads the same. */
const MARK = /\u2E28\uE012(\d+)\u2E29/g;

interface Held {
  /** What the mark stands for in code, and in an attribute. */
  readonly inCode: string;
  readonly asText: string;
  html(): string;
}

/** The formulas of one source text, and its `\$` signs. */
export class HeldFormulas {
  /** The source with marks. A formula of several lines has become part of the line on which it starts. */
  readonly source: string;
  /** The headline behind each line of `source`. */
  readonly headlines: Headline[];
  readonly #held: Held[] = [];
  readonly #texts = new Map<Held, string>();

  /** `headlines` has the headline behind each line of `text`. */
  constructor(page: PageContext, text: string, headlines: readonly Headline[], { hasBlocks }: TexSearch = {}) {
    const dollars: { start: number; end: number; opener?: undefined }[] = [];
    const formulas = formulasIn(text, {
      hasBlocks,
      onEscapedDollar: (start) => dollars.push({ start, end: start + 2 }),
    });
    const stretches = [...formulas, ...dollars].sort((a, b) => a.start - b.start);
    const swallowed = new Set<number>();
    let [line, counted] = [0, 0];
    this.source = replaceStretches(text, stretches, (stretch, written) => {
      if (!stretch.opener) return this.#markFor({ inCode: written, asText: "$", html: () => "$" });
      line += text.slice(counted, stretch.start).split("\n").length - 1;
      counted = stretch.end;
      const headline = headlines[line] ?? page.place.headline;
      for (const _break of written.matchAll(/\n/g)) swallowed.add(++line);
      const { opener, tex } = stretch;
      const asText = opener + tex + CLOSERS[opener];
      const html = () =>
        typesetter().formulaHtml(page, { tex, isDisplay: isDisplay(opener), written: asText }, headline);
      return this.#markFor({ inCode: asText, asText, html });
    });
    this.headlines = headlines.filter((_headline, index) => !swallowed.has(index));
  }

  #markFor(held: Held): string {
    return `\u2E28\uE012${this.#held.push(held) - 1}\u2E29`;
  }

  #replace(text: string, by: (held: Held) => string): string {
    return text.replace(MARK, (whole, index: string) => {
      const held = this.#held[Number(index)];
      return held ? by(held) : whole;
    });
  }

  /** Plain text with its formulas as they are written. */
  asWritten(text: string): string {
    return this.#replace(text, ({ asText }) => asText);
  }

  /** Plain text with the characters that its formulas show. Call `release` first. */
  asShown(text: string): string {
    return this.#replace(text, (held) => visibleText(this.#texts.get(held) ?? "") || held.asText);
  }

  /** The HTML that was made of `source`, with its formulas. One that has landed in code or in a tag is no formula. */
  release(html: string): string {
    if (this.#held.length === 0) return html;
    let isInCode = false;
    const shown = (held: Held) => {
      const formula = isInCode ? escapeHtml(held.inCode) : held.html();
      this.#texts.set(held, formula);
      return formula;
    };
    return mapHtml(
      html,
      (text) => this.#replace(text, shown),
      (markup) => {
        if (/^<\/?code[\s>]/i.test(markup)) isInCode = markup[1] !== "/";
        return this.#replace(markup, ({ asText }) => escapeHtml(asText));
      },
    );
  }
}
