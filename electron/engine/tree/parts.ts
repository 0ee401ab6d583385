/**
 * Sorts a headline's subs into content, pages and directives. From that follows whether an edit changed the site's
 * structure or only its prose.
 */
import { isInstruction } from "../../../shared/language/directive";
import { isRules } from "../../../shared/language/rules";
import { isPage } from "../../../shared/language/types";
import { type Headline, NO_ATTRIBUTES, NO_SUBS, perHeadline } from "../../../shared/outline/headline";

/** A headline's subs, sorted by the part that they play in a site. */
export interface Parts {
  /** All but the directives and tables. */
  readonly content: readonly Headline[];
  /** The content that is a page or holds one. */
  readonly branches: readonly Headline[];
  /** The directives and tables among the direct subs. */
  readonly instructions: readonly Headline[];
  /** The directives and tables deeper down, outside the branches. */
  readonly deeperInstructions: readonly Headline[];
}

const NO_PARTS: Parts = { content: NO_SUBS, branches: NO_SUBS, instructions: NO_SUBS, deeperInstructions: NO_SUBS };

const orNone = (headlines: Headline[]) => (headlines.length > 0 ? headlines : NO_SUBS);

const sortSubs = perHeadline((headline): Parts => {
  const branches: Headline[] = [];
  const instructions: Headline[] = [];
  const deeper: Headline[] = [];
  for (const sub of headline.subs) {
    if (isInstruction(sub.text)) instructions.push(sub);
    else if (sub.attributes !== NO_ATTRIBUTES && isPage(sub, headline)) branches.push(sub);
    else if (sub.subs.length > 0) {
      const inner = sortSubs(sub);
      if (inner.branches.length > 0) branches.push(sub);
      else for (const instruction of inner.instructions.concat(inner.deeperInstructions)) deeper.push(instruction);
    }
  }
  return {
    content: instructions.length > 0 ? headline.subs.filter((sub) => !isInstruction(sub.text)) : headline.subs,
    branches: orNone(branches),
    instructions: orNone(instructions),
    deeperInstructions: orNone(deeper),
  };
});

export const partsOf = (headline: Headline): Parts => (headline.subs.length > 0 ? sortSubs(headline) : NO_PARTS);

const pairwise = (a: readonly Headline[], b: readonly Headline[], same: (a: Headline, b: Headline) => boolean) =>
  a.length === b.length && a.every((headline, index) => same(headline, b[index] ?? headline));

/** The `<rules>` headlines among the direct subs. */
export const rulesAmong = perHeadline(({ subs }) => orNone(subs.filter((sub) => isRules(sub.text))));

/**
 * `<rules>` apply to the pages that follow them, so their text and their position among those pages count as structure.
 */
function sameRules(a: Headline, b: Headline): boolean {
  if (partsOf(a).branches.length === 0 || rulesAmong(a).length + rulesAmong(b).length === 0) return true;
  const positions = (parent: Headline) => {
    const landmarks = new Set([...rulesAmong(parent), ...partsOf(parent).branches]);
    return parent.subs.filter((sub) => landmarks.has(sub));
  };
  return (
    pairwise(rulesAmong(a), rulesAmong(b), Object.is) && pairwise(positions(a), positions(b), (x, y) => x.id === y.id)
  );
}

/** Whether two versions of a tree differ in prose alone: they have the same pages, addresses, values and tables. */
export function sameStructure(a: Headline, b: Headline): boolean {
  if (a === b) return true;
  if (a.id !== b.id || a.text !== b.text || a.attributes !== b.attributes) return false;
  const [before, after] = [partsOf(a), partsOf(b)];
  return (
    pairwise(before.instructions, after.instructions, Object.is) &&
    pairwise(before.deeperInstructions, after.deeperInstructions, Object.is) &&
    pairwise(before.branches, after.branches, sameStructure) &&
    sameRules(a, b)
  );
}
