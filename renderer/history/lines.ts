import { forEachHeadline, type Headline } from "../../shared/outline/headline";

export interface Line {
  readonly text: string;
  readonly level: number;
  /** The outline as it is now has no headline with this text and these attributes. */
  readonly isGone: boolean;
}

const keyOf = ({ text, attributes }: Headline) => text + JSON.stringify(attributes);

/** An earlier version's headlines, and how many of the present ones it lacks. */
export function compare(earlier: Headline, present: Headline): { lines: Line[]; added: number } {
  const unmatched = new Map<string, number>();
  let added = 0;
  for (const summit of present.subs) {
    forEachHeadline(summit, (headline) => {
      const key = keyOf(headline);
      unmatched.set(key, (unmatched.get(key) ?? 0) + 1);
      added++;
    });
  }
  const lines: Line[] = [];
  const add = (headline: Headline, level: number) => {
    const key = keyOf(headline);
    const left = unmatched.get(key) ?? 0;
    if (left > 0) {
      unmatched.set(key, left - 1);
      added--;
    }
    lines.push({ text: headline.text, level, isGone: left === 0 });
    for (const sub of headline.subs) add(sub, level + 1);
  };
  for (const summit of earlier.subs) add(summit, 0);
  return { lines, added };
}
