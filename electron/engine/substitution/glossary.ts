/**
 * Finds glossary keys in text, ignoring case. A regular expression made from the keys finds where one may start, and a
 * trie then finds the longest key there, so a large table costs little more than a small one.
 */
import { type Headline, perHeadline } from "../../../shared/outline/headline";

export interface KeyMatch {
  readonly start: number;
  readonly end: number;
  readonly entry: Headline;
}

/** The glossary tables in force for a page. */
export class Glossary {
  /** Outer tables first. */
  constructor(private readonly tables: readonly Headline[]) {}

  get isEmpty(): boolean {
    return this.tables.length === 0;
  }

  /** The keys in a text, from left to right. None overlaps the one before it. */
  matches(text: string): KeyMatch[] {
    const matches: KeyMatch[] = [];
    let starts: number[] = [];
    for (const table of this.tables) starts = starts.concat(likelyStarts(table, text));
    let done = 0;
    for (const start of starts.sort((a, b) => a - b)) {
      const match = start >= done && this.#matchAt(text, start);
      if (!match) continue;
      matches.push(match);
      done = match.end;
    }
    return matches;
  }

  /** The entry whose key is this whole text. */
  entry(key: string): Headline | undefined {
    const match = this.#matchAt(key, 0);
    return match?.end === key.length ? match.entry : undefined;
  }

  /** The longest key that starts there, and the innermost of those. */
  #matchAt(text: string, start: number): KeyMatch | undefined {
    let best: KeyMatch | undefined;
    for (const table of this.tables) {
      let node: Trie | undefined = trieOf(table);
      for (let end = start + 1; node && end <= text.length; end++) {
        node = node.next.get(caselessCodeAt(text, end - 1));
        if (node?.entry && end >= (best?.end ?? 0)) best = { start, end, entry: node.entry };
      }
    }
    return best;
  }
}

/** A table's keys by folded character, so that searching costs the text and not the table. */
interface Trie {
  readonly next: Map<number, Trie>;
  entry?: Headline;
}

/** V8 does not optimise an expression that is longer. */
const MAX_PATTERN_LENGTH = 20_000;
/** How many characters of each key the expression may hold. The first depth that keeps it short enough is used. */
const DEPTHS = [24, 16, 12, 8, 6, 4, 3, 2];
/** Past this many, a class of characters is used, because alternatives are tried one after another. */
const MAX_ALTERNATIVES = 64;

/** The code of a character, the same for both of its cases. It folds just as a regular expression's `i` flag does. */
function caselessCodeAt(text: string, at: number): number {
  const code = text.charCodeAt(at);
  if (code < 128) return code >= 97 && code <= 122 ? code - 32 : code;
  const upper = String.fromCharCode(code).toUpperCase();
  return upper.length === 1 && upper.charCodeAt(0) >= 128 ? upper.charCodeAt(0) : code;
}

const trieOf = perHeadline((table) => {
  const root: Trie = { next: new Map() };
  for (const entry of table.subs) {
    const key = entry.text.trim();
    let node = root;
    for (let at = 0; at < key.length; at++) {
      const child = node.next.get(caselessCodeAt(key, at)) ?? { next: new Map() };
      node.next.set(caselessCodeAt(key, at), child);
      node = child;
    }
    if (key) node.entry = entry;
  }
  return root;
});

const literal = (code: number) => String.fromCharCode(code).replace(/[$()*+\-.?[\\\]^{|}]/, "\\$&");

function patternOf({ next, entry }: Trie, depth: number): string {
  if (entry) return "";
  if (depth <= 1 || next.size === 0 || next.size > MAX_ALTERNATIVES)
    return `[${[...next.keys()].map(literal).join("")}]`;
  const alternatives = [...next].map(([code, rest]) => literal(code) + patternOf(rest, depth - 1));
  return next.size === 1 ? alternatives.join("") : `(?:${alternatives.join("|")})`;
}

/** Matches wherever a key of the table starts, and at few other places. It runs ten times as fast as a walk of the trie. */
const keyPatternOf = perHeadline((table) => {
  const trie = trieOf(table);
  const depth = DEPTHS.find((depth) => patternOf(trie, depth).length <= MAX_PATTERN_LENGTH) ?? 1;
  return new RegExp(patternOf(trie, depth), "gi");
});

/** The places in a text where a key of the table may start. */
function likelyStarts(table: Headline, text: string): number[] {
  const sieve = keyPatternOf(table);
  const starts: number[] = [];
  for (let match = sieve.exec(text); match; match = sieve.exec(text)) {
    starts.push(match.index);
    sieve.lastIndex = match.index + 1;
  }
  return starts;
}
