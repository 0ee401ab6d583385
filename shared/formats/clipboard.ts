/** Converts headlines to and from the text that the clipboard holds: OPML, Markdown, indented text and HTML lists. */

import { isDone, noteOf } from "../language/annotations";
import { isInstruction } from "../language/directive";
import type { Headline } from "../outline/headline";
import { createOutline } from "../outline/outline";
import { dedent } from "../text/indentation";
import { indentedDrafts, quotedNotes, writeText } from "./indented-text";
import { draftValueOf, splitFrontMatter } from "./markdown/front-matter";
import { pageLines } from "./markdown/page-lines";
import { outlineItems } from "./markdown/read";
import { headingRank, listMarkerOf } from "./markdown/syntax";
import { joinFormulaLines } from "./markdown/tex";
import { readOpml } from "./opml/read";
import { writeOpml } from "./opml/write";
import { escapeText } from "./opml/xml";
import { type HeadlineDraft, numbered } from "./reading/draft";
import { FormatError } from "./reading/format-error";
import { InputText, TOO_DEEP } from "./reading/input-text";

/** The forms in which copied headlines go to the clipboard. Only the OPML has their attributes. */
export function writeClipboard(headlines: readonly Headline[]): { text: string; html: string; opml: string } {
  const outline = createOutline(headlines);
  const [first, second] = headlines;
  const isLone = first && !second && first.subs.length === 0 && !noteOf(first);
  return { text: isLone ? first.text : writeText(outline), html: writeHtmlList(headlines), opml: writeOpml(outline) };
}

/** Where text is pasted. A Markdown page keeps bullets and blank lines. */
type PasteTarget = "outline" | "markdown";

/** Headlines from OPML, Markdown or indented text, with ids from 1. Throws a `FormatError` only past a limit. */
export function readPasted(pasted: string, target: PasteTarget = "outline"): readonly Headline[] {
  const { text } = new InputText(pasted);
  const fromOpml = opmlHeadlines(text.trim());
  if (fromOpml) return fromOpml;
  const lines = pastedLines(text);
  const draft = draftValueOf(lines);
  if (!draft) return numbered(textHeadlines(lines, target));
  // A `#draft` line would hide the whole page that the text is pasted into, so each headline is marked instead.
  const { comment, body } = splitFrontMatter(lines);
  const marked = textHeadlines(body, target).map((line) => ({ ...line, attributes: { ...line.attributes, draft } }));
  return numbered(comment ? [comment, ...marked] : marked);
}

/** Whether the text opens with front matter that makes it a draft. Only `readPasted` keeps such a text private. */
export const isDraftText = (pasted: string): boolean => draftValueOf(pastedLines(pasted)) !== undefined;

const pastedLines = (text: string) => dedent(text.replace(/^\ufeff?\n*|(?<!\n)\n+$/g, "").split("\n"));

function textHeadlines(lines: readonly string[], target: PasteTarget): HeadlineDraft[] {
  if (target === "markdown") return pageLines(lines);
  // Markdown has no directives, so a formula must not make Markdown of a text that has one.
  const joined = lines.some((line) => isInstruction(line.trim())) ? lines : joinFormulaLines(lines);
  const isProseWithTex = joined.length < lines.length && joined.every((line) => !/^[ \t]+\S/.test(line));
  return isProseWithTex || isMarkdown(joined) ? outlineItems(pageLines(lines)) : indentedDrafts(lines);
}

function opmlHeadlines(text: string): readonly Headline[] | undefined {
  const isFragment = /^<outline\s[^<>]*=/i.test(text);
  if (!isFragment && !/^<(?:\?xml|opml|!--)/i.test(text)) return undefined;
  try {
    return readOpml(isFragment ? `<opml><body>${text}</body></opml>` : text).outline.root.subs;
  } catch (error) {
    if (error instanceof FormatError && error.reason !== TOO_DEEP) return undefined;
    throw error;
  }
}

/** Text counts as Markdown if it has a heading, a list or a code fence, and is indented only inside list items. */
function isMarkdown(lines: readonly string[]): boolean {
  if (quotedNotes(lines)) return false;
  let isInBlock = false;
  let hasMarkup = false;
  for (const line of lines.filter((each) => each.trim())) {
    if (/^\s/.test(line)) {
      if (!isInBlock) return false;
    } else if (/^(?:```|~~~)/.test(line)) {
      return true;
    } else {
      isInBlock = listMarkerOf(line) !== undefined;
      hasMarkup ||= isInBlock || headingRank(line) > 0;
    }
  }
  return hasMarkup;
}

/** Inline formatting as it looks once escaped. Only this is turned back into markup. */
const FORMATTING = /&lt;(\/?(?:a|b|i|u|s|em|strong|code|mark|sub|sup)|a href="(?:https?:|mailto:)[^"\s]*")&gt;/gi;

/** Nested `<ul>` lists, which word processors, mail programs and other outliners take. */
function writeHtmlList(headlines: readonly Headline[]): string {
  const items = headlines.reduce((html, headline) => html + itemHtml(headline), "");
  return items && `<ul>${items}</ul>`;
}

function itemHtml(headline: Headline): string {
  const text = isDone(headline) ? `<s>${inlineHtml(headline.text)}</s>` : inlineHtml(headline.text);
  const note = noteOf(headline);
  return `<li>${text}${note && `<br><small>${inlineHtml(note)}</small>`}${writeHtmlList(headline.subs)}</li>`;
}

function inlineHtml(text: string): string {
  const html = text.includes("<") ? escapeText(text).replace(FORMATTING, "<$1>") : escapeText(text);
  return text.includes("\n") ? html.replaceAll("\n", "<br>") : html;
}
