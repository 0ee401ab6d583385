/** Turns what is typed into the find bar and the filter bar into regular expressions. */

export interface Query {
  readonly text: string;
  readonly matchesCase?: boolean;
  readonly wholeWords?: boolean;
}

export interface Term {
  readonly pattern: RegExp;
  /** For `#tag`, its name in lower case. */
  readonly tag: string | undefined;
  readonly isNegated: boolean;
}

const WORD_CHARACTER = String.raw`[\p{L}\p{N}_]`;

const literal = (text: string) => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");

/** A global pattern, for `matchAll` and `replace`. */
export function findPattern({ text, matchesCase, wholeWords }: Query): RegExp | undefined {
  if (!text) return undefined;
  const source = wholeWords ? `(?<!${WORD_CHARACTER})${literal(text)}(?!${WORD_CHARACTER})` : literal(text);
  return new RegExp(source, matchesCase ? "gu" : "giu");
}

/** Words, `"quoted phrases"` and `#tags`, each of which `-` negates. */
export function filterTerms(query: string): Term[] {
  return [...query.matchAll(/(-?)(?:"([^"]+)"?|([^\s"]+))/g)].map(([, minus, phrase, word = ""]) => {
    const tag = /^#\p{L}/u.test(word) ? word.slice(1).toLowerCase() : undefined;
    const source = tag ? `(?<!${WORD_CHARACTER})${literal(word)}(?!${WORD_CHARACTER}|-)` : literal(phrase ?? word);
    return { pattern: new RegExp(source, "iu"), tag, isNegated: minus === "-" };
  });
}

/** A global pattern for all that a filter looks for. */
export function filterPattern(query: string): RegExp | undefined {
  const sources = filterTerms(query).flatMap(({ pattern, isNegated }) => (isNegated ? [] : pattern.source));
  return sources.length > 0 ? new RegExp(sources.join("|"), "giu") : undefined;
}
