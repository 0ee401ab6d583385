/** Finds headlines by what they say, anywhere in the outline. */
import { attributeOf } from "../language/names";
import { isPage } from "../language/types";
import type { Headline } from "./headline";
import { shownText } from "./inline";
import { filterTerms } from "./query";
import { type Row, subRow } from "./rows";

function forEachRow(root: Headline, visit: (row: Row) => void): void {
  const enter = (parent: Row) =>
    parent.headline.subs.forEach((sub, index) => {
      const row = subRow(parent, sub, index);
      visit(row);
      enter(row);
    });
  enter({ headline: root, parent: undefined, index: 0, depth: 0 });
}

const isPageRow = ({ headline, parent }: Row) => isPage(headline, parent?.headline);

/** The page that `[[title]]` means. */
export function pageTitled(root: Headline, title: string): Headline | undefined {
  const isTitle = (text = "") => shownText(text).trim().toLowerCase() === title.trim().toLowerCase();
  let page: Headline | undefined;
  forEachRow(root, (row) => {
    const { headline } = row;
    if (!page && isPageRow(row) && (isTitle(headline.text) || isTitle(attributeOf(headline, "title")))) page = headline;
  });
  return page;
}

/** The headlines that hold every word: first those that start with the query, and pages and parents before lines. */
export function bestMatches(root: Headline, query: string, limit: number): Row[] {
  const terms = filterTerms(query);
  const start = query.trim().toLowerCase();
  const ranks: Row[][] = [[], [], [], [], [], []];
  forEachRow(root, (row) => {
    const { text, subs } = row.headline;
    if (!text || !terms.every(({ pattern, isNegated }) => pattern.test(text) !== isNegated)) return;
    const kind = isPageRow(row) ? 0 : subs.length > 0 ? 1 : 2;
    const rank = ranks[kind + (text.slice(0, start.length).toLowerCase() === start ? 0 : 3)];
    if (rank && rank.length < limit) rank.push(row);
  });
  return ranks.flat().slice(0, limit);
}
