/** Finds headlines by what they say, anywhere in the outline. */

import { isPage } from "../language/types";
import type { Headline } from "../outline/headline";
import { filterTerms } from "./query";
import { type Row, subRow } from "./rows";

/** Tests the rows in outline order, folded or not, until one passes. */
export function firstRowWhere(root: Headline, test: (row: Row) => boolean): Row | undefined {
  const search = (parent: Row): Row | undefined => {
    for (const [index, sub] of parent.headline.subs.entries()) {
      const row = subRow(parent, sub, index);
      const found = test(row) ? row : sub.subs.length > 0 && search(row);
      if (found) return found;
    }
    return undefined;
  };
  return search({ headline: root, parent: undefined, index: 0, depth: 0 });
}

const isPageRow = ({ headline, parent }: Row) => isPage(headline, parent?.headline);

/** The headlines that hold every word: first those that start with the query, and pages and parents before lines. */
export function bestMatches(root: Headline, query: string, limit: number): Row[] {
  const terms = filterTerms(query);
  const start = query.trim().toLowerCase();
  const ranks: Row[][] = [[], [], [], [], [], []];
  firstRowWhere(root, (row) => {
    const { text, subs } = row.headline;
    if (!text || !terms.every(({ pattern, isNegated }) => pattern.test(text) !== isNegated)) return false;
    const kind = isPageRow(row) ? 0 : subs.length > 0 ? 1 : 2;
    const rank = ranks[kind + (text.slice(0, start.length).toLowerCase() === start ? 0 : 3)];
    if (rank && rank.length < limit) rank.push(row);
    return ranks[0]?.length === limit;
  });
  return ranks.flat().slice(0, limit);
}
