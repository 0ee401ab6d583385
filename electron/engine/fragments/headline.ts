/** How one headline shows in a page, whichever method or menu it is in: as a line of HTML, or as a link to a page. */
import { PAGE_LINK } from "../../../shared/language/page-links";
import type { Headline } from "../../../shared/outline/headline";
import { decodeEntities, escapeHtml, headlineHtml, mapHtml } from "../html/headline-html";
import { linkTo, pageLinkHref, resolveLinksIn } from "../links/resolve";
import type { Place } from "../map/place";
import type { PageContext } from "../page/context";

/** How a page appears in the page that holds it: a link, and its description. One line of HTML. */
export function subpageHtml(page: PageContext, place: Place): string {
  const link = `<a class="page-link" href="${escapeHtml(linkTo(page, place))}">${place.linkTitle}</a>`;
  const description = place.front.own("description");
  const html = description ? `${link} <span class="description">${headlineHtml(description)}</span>` : link;
  return html.replaceAll("\n", " ");
}

/** Whether the page above lists it. An index page is its folder's own page, so it is left out. */
export const isShownInParent = (place: Place): boolean => place.isListed && !place.isIndex;

/** With `#clayCompatibility`, a line that starts with `***` is bold. */
export function withClay(page: PageContext, text: string): string {
  if (!text.startsWith("***") || !page.flag("clayCompatibility")) return text;
  const rest = text.slice("***".length).trim();
  return /[^*\s]/.test(rest) ? `<b>${rest}</b>` : text;
}

function withPageLinks(page: PageContext, html: string, headline: Headline): string {
  let inCode = false;
  const link = (whole: string, target: string, label: string | undefined) => {
    const href = pageLinkHref(page, decodeEntities(target), headline);
    return href ? `<a href="${escapeHtml(href)}">${(label ?? target).trim()}</a>` : whole;
  };
  return mapHtml(
    html,
    (text) => (inCode ? text : text.replace(PAGE_LINK, link)),
    (markup) => {
      if (/^<\/?(code|pre|kbd|a)\b/i.test(markup)) inCode = markup[1] !== "/";
      return markup;
    },
  );
}

/** Substituted headline text as HTML, with its links resolved. `written` is the text before substitution. */
export function inlineHtml(page: PageContext, text: string, headline: Headline, written = headline.text): string {
  let html = resolveLinksIn(page, headlineHtml(text), headline);
  if (html.includes("[[")) html = withPageLinks(page, html, headline);
  if (!written.includes("\n")) return html;
  return mapHtml(
    html,
    (plain) => (plain.trim() ? plain.replaceAll("\n", "<br>") : plain),
    (markup) => markup,
  );
}
