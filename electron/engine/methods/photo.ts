/** The photo method: one image with a caption. */
import { asAttribute } from "../fragments/words";
import { escapeHtml } from "../html/headline-html";
import { resolveLink } from "../links/resolve";
import type { Method } from "../page/context";
import { outlineMethod } from "./outline/method";

/** The subs are the caption. With none, the headline's text is. */
export const photoMethod: Method = (page, content) => {
  const caption = outlineMethod(page, content);
  const url = (page.raw("url") || page.raw("thumbUrl"))?.trim();
  if (!url) {
    page.report("This photo has no image. Give it a url attribute.");
    return caption;
  }
  const source = escapeHtml(resolveLink(page, url, page.place.headline));
  const image = `<img src="${source}" alt="${asAttribute(page.raw("alt") ?? page.get("title") ?? "")}">`;
  return `<figure class="photo">${image}<figcaption>${caption || page.get("text")}</figcaption></figure>\n`;
};
