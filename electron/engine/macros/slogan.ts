/** The `slogan` macro, which gives one of a few sayings about outlines. */
import type { Macro } from "../page/context";

const SLOGANS = [
  "The outline is the website.",
  "One thought to a line.",
  "Fold what you have finished.",
  "Every big idea has subs.",
  "Write first, arrange later.",
  "A place for every headline.",
  "Start at the summit.",
  "Indent with intent.",
  "Small lines, long reach.",
  "Structure comes free.",
  "Made of plain files.",
  "Think in levels.",
  "There is more under the wedge.",
  "Move it up if it matters.",
  "Unfold at your leisure.",
];

/**
 * The choice follows from the page and the clock, and not from chance, so that exports with a fixed clock are
 * identical.
 */
export const slogan: Macro = (page) => {
  const seconds = Math.abs(Math.floor(page.now().getTime() / 1000));
  const seed = [...page.output.file].reduce((sum, character) => sum + character.charCodeAt(0), seconds);
  return SLOGANS[seed % SLOGANS.length] ?? "";
};
