/** The photo method: one image with a caption. */
import { asAttribute } from "../fragments/words";
import { escapeHtml } from "../html/headline-html";
import { imageAttributes } from "../images/responsive";
import { resolveLink } from "../links/resolve";
import type { Method } from "../page/context";
import { outlineMethod } from "./outline/method";

/** The subs are the caption. With none, the headline's text is. */
export const photoMethod: Method = (page, content) => {
  const url = (page.raw("url") || page.raw("thumbUrl"))?.trim();
  if (!url) {
    page.report("This photo has no image. Give it a url attribute.");
    return outlineMethod(page, content);
  }
  const href = resolveLink(page, url, page.place.headline);
  const alt = asAttribute(page.raw("alt") ?? page.get("title") ?? "");
  const image = `<img src="${escapeHtml(href)}" alt="${alt}"${imageAttributes(page, href)}>`;
  const caption = outlineMethod(page, content);
  return `<figure class="photo">${image}<figcaption>${caption || page.get("text")}</figcaption></figure>\n`;
};
