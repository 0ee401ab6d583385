import { isDone, noteOf } from "../outline/annotations";
import type { Headline } from "../outline/headline";
import { escapeText } from "./opml/xml";

/** Inline formatting as it looks once escaped. Only this is turned back into markup. */
const FORMATTING = /&lt;(\/?(?:a|b|i|u|s|em|strong|code|mark|sub|sup)|a href="(?:https?:|mailto:)[^"\s]*")&gt;/gi;

/** Nested `<ul>` lists, which word processors, mail programs and other outliners take. */
export function writeHtmlList(headlines: readonly Headline[]): string {
  return headlines.length > 0 ? `<ul>${headlines.map(itemHtml).join("")}</ul>` : "";
}

function itemHtml(headline: Headline): string {
  const text = isDone(headline) ? `<s>${inlineHtml(headline.text)}</s>` : inlineHtml(headline.text);
  const note = noteOf(headline);
  return `<li>${text}${note && `<br><small>${inlineHtml(note)}</small>`}${writeHtmlList(headline.subs)}</li>`;
}

const inlineHtml = (text: string) => escapeText(text).replace(FORMATTING, "<$1>").replaceAll("\n", "<br>");
