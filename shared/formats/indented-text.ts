/** Reads and writes an outline as plain text, with one headline a line and indentation for its level. */

import { isDone, noteOf } from "../language/annotations";
import { LIMITS } from "../limits";
import type { Headline } from "../outline/headline";
import { createOutline, type Outline } from "../outline/outline";
import { indentOf } from "../text/indentation";
import { addToNote, draft, type HeadlineDraft, MARKED_DONE, numbered } from "./reading/draft";
import { FormatError } from "./reading/format-error";
import { type Reading, TOO_DEEP, textSource } from "./reading/input-text";

/**
 * Indented text has no standard for done marks, notes or line breaks, so they use characters that start no ordinary
 * line.
 */
const DONE_MARK = "✓";
const NOTE_MARK = "¶";
/** Starts a further line of the headline above. Alone at the margin, it is an empty summit. */
const BREAK_MARK = "↵";

/** Word writes its second and third levels with `o` and `§`, and a tab after them. */
const BULLET = /^(?:[-*+–](?:[ \t]+|$)|[•◦▪▫‣⁃●○■·\uf0b7]\s*|[o§]\t)/;
const DONE_AFTER_BULLET = /^\[(?:x|complete)\] /i;
const MARKED = new RegExp(`^([${BREAK_MARK}${NOTE_MARK}${DONE_MARK}])(?: |$)`);

/** Reads text indented with tabs or spaces. Bullets go if every headline has one, as in WorkFlowy's plain text. */
export function readText(input: Uint8Array | string): Reading {
  const source = textSource(input);
  return { outline: createOutline(numbered(indentedDrafts(source.text.split("\n")))), repairs: source.repairs() };
}

export function indentedDrafts(lines: readonly string[]): HeadlineDraft[] {
  // Where tabs alone give the levels, spaces after them are text, and a line of tabs is an empty headline.
  const usesTabs = !lines.some((line) => /^[^\S\t]/.test(line) && line.trim());
  const notes = quotedNotes(lines);
  const summits: HeadlineDraft[] = [];
  const open: { indent: number; headline: HeadlineDraft }[] = [];

  for (const [index, line] of lines.entries()) {
    const isEmptyHeadline = usesTabs && !notes && /^\t+$/.test(line);
    if (!line.trim() && !isEmptyHeadline && !notes?.has(index)) continue;
    const content = usesTabs ? line.replace(/^\t+/, "") : line.trimStart();
    const indent = indentOf(line.slice(0, line.length - content.length));
    const [marker = "", mark] = MARKED.exec(content) ?? [];
    const text = content.slice(marker.length);
    const above = open.at(-1);
    const markBelow = above && indent > above.indent ? mark : undefined;
    if (above && (notes?.has(index) || markBelow === NOTE_MARK)) {
      addToNote(above.headline, notes?.get(index) ?? text);
    } else if (above && markBelow === BREAK_MARK) {
      above.headline.text += `\n${text}`;
    } else {
      while ((open.at(-1)?.indent ?? -1) >= indent) open.pop();
      if (open.length >= LIMITS.nestingLevels) throw new FormatError(TOO_DEEP, index + 1);
      const headline = notes ? bulleted(content.trimStart()) : plain(content, mark, text);
      (open.at(-1)?.headline.subs ?? summits).push(headline);
      open.push({ indent, headline });
    }
  }
  return summits;
}

function plain(content: string, mark: string | undefined, text: string): HeadlineDraft {
  if (mark === DONE_MARK) return draft(text, MARKED_DONE);
  return draft(content === BREAK_MARK ? "" : content);
}

function bulleted(content: string): HeadlineDraft {
  const text = content.replace(BULLET, "");
  return DONE_AFTER_BULLET.test(text) ? draft(text.replace(DONE_AFTER_BULLET, ""), MARKED_DONE) : draft(text);
}

/** If the text is a bulleted list with nothing else but notes in double quotes, the lines of those notes by index. */
export function quotedNotes(lines: readonly string[]): Map<number, string> | undefined {
  const notes = new Map<number, string>();
  let isInNote = false;
  let hasItem = false;
  for (const [index, line] of lines.entries()) {
    const content = line.trim();
    const opens: boolean = !isInNote && hasItem && content.startsWith('"');
    if (isInNote || opens) {
      const text: string = opens ? content.slice(1) : content;
      isInNote = !text.endsWith('"');
      notes.set(index, isInNote ? text : text.slice(0, -1));
    } else if (BULLET.test(line.trimStart())) hasItem = true;
    else if (content) return undefined;
  }
  return hasItem && !isInNote ? notes : undefined;
}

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
