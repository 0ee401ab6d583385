/** The HTML of diagrams and tabs, which reads as code and as sections until a script takes it in hand, and of `more`. */
import { attributeOf, isTrue } from "../../../shared/language/names";
import type { Headline } from "../../../shared/outline/headline";
import { escapeHtml } from "../html/headline-html";
import type { PageContext } from "../page/context";

export const isDiagramLanguage = (language: string): boolean => /^\s*mermaid(?:\s|$)/i.test(language);

/** `mark` is the preview's. */
export const diagramHtml = (source: string, mark: string): string =>
  `<div class="wedge-diagram"${mark}><pre><code class="language-mermaid">${escapeHtml(source)}</code></pre></div>`;

export const hasTabbedSubs = (headline: Headline): boolean =>
  headline.subs.length > 0 && isTrue(attributeOf(headline, "flTabbedSubs"));

export const TABS_START = '<div class="wedge-tabs">';
export const TABS_END = "</div>";

/** The HTML before a tab's title, between the title and the panel, and after the panel. */
export function tabParts(page: PageContext, headline: Headline): [string, string, string] {
  // reveal.js takes every `section` for a slide.
  const tag = page.type === "presentation" ? "div" : "section";
  return [`<${tag} class="wedge-tab"${page.mark(headline)}><div class="wedge-tab-title">`, "</div>", `</${tag}>`];
}

/** Ends a post's excerpt on the blog's home page. */
export const MORE = "<!--more-->";

export const isMore = (html: string): boolean => html.includes("<!--") && /^\s*<!--\s*more\s*-->\s*$/i.test(html);
