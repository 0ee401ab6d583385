import { isDone, noteOf } from "../../language/annotations";
import type { Headline } from "../../outline/headline";
import type { Outline } from "../../outline/outline";
import { BREAK_MARK, DONE_MARK, NOTE_MARK } from "./marks";

/** One headline a line, and one tab a level. */
export const writeText = ({ root }: Outline): string => root.subs.map((summit) => linesOf(summit, "")).join("");

const markedLines = (indent: string, mark: string, text: string) =>
  text.split("\n").reduce((lines, line) => `${lines}${indent}${mark} ${line}\n`, "");

function linesOf(headline: Headline, indent: string): string {
  const { text, subs } = headline;
  const deeper = `${indent}\t`;
  const firstBreak = text.indexOf("\n");
  const note = noteOf(headline);
  let below = firstBreak < 0 ? "" : markedLines(deeper, BREAK_MARK, text.slice(firstBreak + 1));
  if (note) below += markedLines(deeper, NOTE_MARK, note);
  for (const sub of subs) below += linesOf(sub, deeper);
  const first = firstBreak < 0 ? text : text.slice(0, firstBreak);
  const line = indent + (isDone(headline) ? `${DONE_MARK} ${first}` : first);
  return `${line || (below && BREAK_MARK)}\n${below}`;
}
