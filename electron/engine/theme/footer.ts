import { allTagsLink } from "../navigation/tags";
import type { ComputedValue } from "../page/language";
import { feedHref } from "./meta-tags";

export const siteFooter: ComputedValue = (page) => {
  const notice = page.raw("copyright") ?? page.raw("opmlCopyright") ?? page.get("menuTitle");
  const feed = feedHref(page);
  return [`<span>${notice}</span>`, allTagsLink(page), feed && `<a href="${feed}">RSS</a>`].filter(Boolean).join(" ");
};
