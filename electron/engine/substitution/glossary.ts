import type { Headline } from "../../../shared/outline/headline";
import { folded, likelyStarts, type Trie, trieOf } from "./key-trie";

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
        node = node.next.get(folded(text, end - 1));
        if (node?.entry && end >= (best?.end ?? 0)) best = { start, end, entry: node.entry };
      }
    }
    return best;
  }
}
