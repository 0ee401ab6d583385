/** Orders the command palette's entries by how well they match what is typed. */

const wordsOf = (text: string) => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

/** Lower is better. Undefined for no match. */
function rankOf(query: readonly string[], label: string, context: string): number | undefined {
  const words = wordsOf(label);
  const starts = (candidates: readonly string[]) => query.every((part) => candidates.some((w) => w.startsWith(part)));
  const ranks = [
    words.join(" ") === query.join(" "),
    words.join(" ").startsWith(query.join(" ")),
    starts(words),
    query.length === 1 && words.map((word) => word[0]).join("") === query[0],
    starts([...words, ...wordsOf(context)]),
    query.every((part) => words.join(" ").includes(part)),
  ];
  return ranks.includes(true) ? ranks.indexOf(true) : undefined;
}

/** The items that match by their label, its initials or their context, best first and otherwise in their order. */
export function ranked<Item extends { label: string; context: string }>(items: readonly Item[], query: string): Item[] {
  const parts = wordsOf(query);
  return items
    .flatMap((item) => {
      const rank = rankOf(parts, item.label, item.context);
      return rank === undefined ? [] : { item, rank };
    })
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}
