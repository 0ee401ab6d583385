/** The redirect method: a page that forwards to its `url`, and shows a link for browsers that do not follow. */
import { word } from "../fragments/words";
import { escapeHtml } from "../html/headline-html";
import { resolveLink } from "../links/resolve";
import type { Method } from "../page/context";

export const redirectMethod: Method = (page) => {
  const url = page.raw("url")?.trim();
  if (!url) {
    page.report("This redirect leads nowhere. Give it a url attribute.");
    return "";
  }
  const href = resolveLink(page, url, page.place.headline);
  if (href === page.output.hrefTo(page.place.file)) page.report("This redirect leads to itself. Correct its url.");
  else page.output.redirect = href;
  return `<p>${word(page, "moved")} <a href="${escapeHtml(href)}">${escapeHtml(url)}</a></p>\n`;
};
