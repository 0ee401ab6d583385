import { isDone, noteOf } from "../language/annotations";
import type { Headline } from "../outline/headline";
import { escapeText } from "./opml/xml";

/** Inline formatting as it looks once escaped. Only this is turned back into markup. */
const FORMATTING = /&lt;(\/?(?:a|b|i|u|s|em|strong|code|mark|sub|sup)|a href="(?:https?:|mailto:)[^"\s]*")&gt;/gi;

/** Nested `<ul>` lists, which word processors, mail programs and other outliners take. */
export function writeHtmlList(headlines: readonly Headline[]): string {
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
