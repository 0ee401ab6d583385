/** Disqus and Google Analytics. A page loads one only when its author names an account, and never in the preview. */
import { isFalse } from "../../../shared/language/names";
import { word, wordAttribute } from "../fragments/words";
import type { ComputedValue, Macro, Named, PageContext } from "../page/context";
import { isNotFound } from "../passes/generated-page";

const ACCOUNT = /^[a-z\d][a-z\d-]*$/i;

function disqusHtml(page: PageContext, group: string): string {
  if (!group) return "";
  if (!ACCOUNT.test(group)) throw new Error(`"${group}" is not a Disqus short name. Use letters, digits and hyphens.`);
  const thread = page.isForAuthor
    ? `<p>${word(page, "comments")}</p>`
    : `<div id="disqus_thread"></div><script src="https://${group}.disqus.com/embed.js" async></script>`;
  return `<section class="comments" aria-label="${wordAttribute(page, "comments")}">${thread}</section>`;
}

export const comments: ComputedValue = (page) => {
  const group = page.raw("disqusGroupName")?.trim();
  if (!group || isFalse(page.raw("flDisqusComments")) || isNotFound(page)) return "";
  const blamed = page.place.values.setting("disqusGroupName")?.headline ?? page.place.headline;
  return page.attempt(blamed, () => disqusHtml(page, group)) ?? "";
};

export const SERVICE_MACROS: Named<Macro> = {
  disqusComments: (page, [group = page.raw("disqusGroupName") ?? ""]) => disqusHtml(page, String(group).trim()),
  googleAnalytics(page, [given = page.raw("googleAnalyticsId") ?? ""]) {
    const id = String(given).trim();
    if (id && !ACCOUNT.test(id)) throw new Error(`"${id}" is not a Google Analytics id. Use one such as G-12345ABCDE.`);
    if (!id || page.isForAuthor) return "";
    const queue = "window.dataLayer = window.dataLayer || []; function gtag() { dataLayer.push(arguments); }";
    const start = `<script>${queue} gtag("js", new Date()); gtag("config", "${id}");</script>`;
    return `<script src="https://www.googletagmanager.com/gtag/js?id=${id}" async></script>${start}`;
  },
};
