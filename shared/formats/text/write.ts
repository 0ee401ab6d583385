import { isDone, noteOf } from "../../outline/annotations";
import type { Headline } from "../../outline/headline";
import type { Outline } from "../../outline/outline";
import { BREAK_MARK, DONE_MARK, NOTE_MARK } from "./marks";

/** One headline a line, and one tab a level. */
export const writeText = ({ root }: Outline): string => root.subs.map((summit) => linesOf(summit, "")).join("");

function linesOf(headline: Headline, indent: string): string {
  const deeper = `${indent}\t`;
  const marked = (mark: string, lines: string[]) => lines.map((line) => `${deeper}${mark} ${line}\n`).join("");
  const [first = "", ...further] = headline.text.split("\n");
  const note = noteOf(headline);
  const below =
    marked(BREAK_MARK, further) +
    marked(NOTE_MARK, note ? note.split("\n") : []) +
    headline.subs.map((sub) => linesOf(sub, deeper)).join("");
  const line = indent + (isDone(headline) ? `${DONE_MARK} ${first}` : first);
  return `${line || (below && BREAK_MARK)}\n${below}`;
}
