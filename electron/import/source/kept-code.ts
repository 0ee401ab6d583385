/** Keeps the old site's code that Wedge cannot run, such as Liquid or Python, as comment headlines where it stood. */
import { draft, type HeadlineDraft } from "../../../shared/formats/reading/draft";
import { lineAt } from "../../../shared/formats/reading/format-error";
import { needsEscape } from "../../../shared/language/privacy-marks";
import { dedent, withoutOuterBlankLines } from "../../../shared/text/indentation";
import type { SourceFolder } from "./source-folder";

/**
 * Stands in the text for the comment of that number. It cannot occur by chance, as no text that was read holds a NUL.
 */
const MARK = /\0(\d+)\0/g;

/** A part of a file, which starts on the line numbered `line`. */
export interface Passage {
  readonly file: string;
  readonly line: number;
  readonly text: string;
}

/** A comment headline whose subs are the lines of the text. */
export function comment(label: string, text: string): HeadlineDraft {
  const lines = dedent(withoutOuterBlankLines(text).split("\n"));
  const subs = lines.map((line) => draft(line));
  return draft(label, { isComment: "true" }, subs);
}

/**
 * Collects the code of one passage. `hide` and `keep` swap code for a mark while the text is translated and split into
 * headlines, and `restore` then turns each mark into a comment headline.
 */
export class KeptCode {
  readonly #comments: HeadlineDraft[] = [];
  /** Where the last remark pointed. Lines are counted on from there, as a page may have thousands of remarks. */
  #last = { offset: 0, lines: 0 };

  constructor(
    private readonly folder: SourceFolder,
    private readonly passage: Passage,
    /** Gives back what the passage has marks for, in the code that is kept. */
    private readonly asWritten = (text: string) => text,
  ) {}

  /** Adds a remark about the passage's file, with the line at `offset` in the passage if that is given. */
  remark(message: string, offset?: number): void {
    const { file, line } = this.passage;
    this.folder.remark(file, message, offset === undefined ? undefined : line + this.#linesBefore(offset));
  }

  #linesBefore(offset: number): number {
    const from = offset < this.#last.offset ? { offset: 0, lines: 0 } : this.#last;
    const between = this.passage.text.slice(from.offset, offset);
    this.#last = { offset, lines: from.lines + lineAt(between, between.length) - 1 };
    return this.#last.lines;
  }

  /** Stores the text as a comment headline with this label, and returns the mark to put in the text's place. */
  hide(label: string, text: string): string {
    return `\0${this.#comments.push(comment(label, this.asWritten(text))) - 1}\0`;
  }

  /** Like `hide`, and also adds a remark that quotes the code. */
  keep(language: string, code: string, offset: number, addition = ""): string {
    const flat = this.asWritten(code).trim().replace(/\s+/g, " ");
    const excerpt = flat.length > 60 ? `${flat.slice(0, 59)}…` : flat;
    this.remark(`${language} was kept as a comment${addition}: ${excerpt}`, offset);
    return this.hide(language, code);
  }

  /**
   * The headlines without their marks, each followed by its comments. One that held only marks is left out, and one
   * that Wedge would act on is escaped.
   */
  restore(headlines: readonly HeadlineDraft[]): HeadlineDraft[] {
    return headlines.flatMap((headline) => {
      const comments = [...headline.text.matchAll(MARK)].flatMap(([, index]) => this.#comments[Number(index)] ?? []);
      const rest = draft(asText(headline.text.replace(MARK, "")), headline.attributes, this.restore(headline.subs));
      const isEmpty = comments.length > 0 && !rest.text.trim() && rest.subs.length === 0;
      return isEmpty ? comments : [rest, ...comments];
    });
  }
}

/** Escapes `<%` and `<#`, so that the engine finds no macro or script in the text. */
export const withoutMacros = (text: string): string => text.replace(/<[%#]/g, "\\$&");

/** In the old site, a line such as `#todo now` or `#draft` was only text. */
const asText = (line: string): string => (needsEscape(line) ? line.replace("#", "\\#") : line);
