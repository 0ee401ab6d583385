import { type Headline, perHeadline } from "../../../shared/outline/headline";

/** A trie of a table's keys by folded character, so that searching costs the text and not the table. */
interface Trie {
  readonly next: Map<number, Trie>;
  entry?: Headline;
}

export interface KeyMatch {
  readonly start: number;
  readonly end: number;
  readonly entry: Headline;
}

function folded(text: string, at: number): number {
  const code = text.charCodeAt(at);
  if (code < 128) return code >= 65 && code <= 90 ? code + 32 : code;
  return String.fromCharCode(code).toUpperCase().toLowerCase().charCodeAt(0);
}

const trieOf = perHeadline((table) => {
  const root: Trie = { next: new Map() };
  for (const entry of table.subs) {
    const key = entry.text.trim();
    let node = root;
    for (let at = 0; at < key.length; at++) {
      const child = node.next.get(folded(key, at)) ?? { next: new Map() };
      node.next.set(folded(key, at), child);
      node = child;
    }
    node.entry = entry;
  }
  return root;
});

/** The glossary tables in force for a page. */
export class Glossary {
  readonly #tries: readonly Trie[];

  /** Outer tables first. */
  constructor(tables: readonly Headline[]) {
    this.#tries = tables.map(trieOf);
  }

  get isEmpty(): boolean {
    return this.#tries.length === 0;
  }

  /** The first key at or after `from`: the longest that starts there, and the innermost of those. */
  find(text: string, from: number): KeyMatch | undefined {
    for (let start = from; start < text.length; start++) {
      let best: KeyMatch | undefined;
      for (const trie of this.#tries) {
        let node = trie.next.get(folded(text, start));
        for (let end = start + 1; node; end++) {
          if (node.entry && end >= (best?.end ?? 0)) best = { start, end, entry: node.entry };
          node = end < text.length ? node.next.get(folded(text, end)) : undefined;
        }
      }
      if (best) return best;
    }
    return undefined;
  }

  /** The entry whose key is this whole text. */
  entry(key: string): Headline | undefined {
    const match = this.find(key, 0);
    return match?.start === 0 && match.end === key.length ? match.entry : undefined;
  }
}
