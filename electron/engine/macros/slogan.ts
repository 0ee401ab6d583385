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

/** Differs by page and by the second. Chance would keep two exports with a fixed clock from being identical. */
export const slogan: Macro = (page) => {
  const seconds = Math.abs(Math.floor(page.now().getTime() / 1000));
  const seed = [...page.output.file].reduce((sum, character) => sum + character.charCodeAt(0), seconds);
  return SLOGANS[seed % SLOGANS.length] ?? "";
};
