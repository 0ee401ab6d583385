import { linkTo } from "../links/resolve";
import type { Place } from "../map/place";
import type { PageContext } from "../page/context";
import { escapeHtml, headlineHtml } from "../text/html";

/** How a page appears in the page that holds it: a link, and its description. One line of HTML. */
export function subpageHtml(page: PageContext, place: Place): string {
  const link = `<a class="page-link" href="${escapeHtml(linkTo(page, place))}">${place.linkTitle}</a>`;
  const description = place.front.own("description");
  const html = description ? `${link} <span class="description">${headlineHtml(description)}</span>` : link;
  return html.replaceAll("\n", " ");
}

/** An index page stands for its folder, so it is not listed in it. */
export const isShownInParent = (place: Place): boolean => place.isListed && !place.isIndex;
