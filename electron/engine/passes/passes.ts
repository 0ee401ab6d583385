/**
 * A page is made by running a list of passes over its context. These are the ones that need no script, and the
 * functions that run the list. ../language.ts puts them in order.
 */
import { messageOf } from "../../../shared/errors";
import { noteLinkedFiles } from "../links/linked-files";
import { Pending } from "../loading/pending";
import { siteUrlOf } from "../map/site-map";
import type { Content, PageContext, Pass } from "../page/context";
import { notADate, parseDate, parseTimeZone } from "../text/dates";
import { pathFrom, splitLink } from "../text/hrefs";
import { fillTemplate, isBuiltIn, templateOf } from "./templates";

/** `body="/path"` takes the content from another headline, which may in turn take it from a third. */
export const borrowBody: Pass = (page) => {
  const seen = new Set([page.place]);
  let borrower = page.place;
  for (let address = borrower.own("body"); address; address = borrower.own("body")) {
    page.output.volatile = true;
    const path = pathFrom(`${borrower.parent?.folder ?? ""}index.html`, splitLink(address.trim()).path);
    const source = path === undefined ? undefined : page.site.find(path);
    if (!source || seen.has(source)) {
      const fault = source ? "leads in a circle" : "leads to no headline";
      return page.reportValue("body", `body="${address}" ${fault}. Give the address of the headline with the content.`);
    }
    seen.add(source);
    page.content = source.content;
    borrower = source;
  }
};

/** Renders content by the method of this name. */
export function renderBy(page: PageContext, name: string, content: Content): string {
  const method = page.language.method(page, name);
  if (method) return method(page, content);
  const blamed = content === page.content ? page.place.values.setting("method")?.headline : content.headline;
  page.report(`There is no method "${name}". Use outline, markdown or another, or add it to #renderers.`, blamed);
  return renderBy(page, "outline", content);
}

export const makeBody: Pass = (page) => {
  if (page.renderedText !== undefined) return;
  page.set("bodytext", "");
  page.set("bodytext", page.bodyMethod?.(page, page.content) ?? renderBy(page, page.method, page.content));
};

export const applyTemplate: Pass = (page) => {
  if (page.renderedText !== undefined) return;
  page.output.restartCount();
  const template = templateOf(page);
  const text = template ? fillTemplate(page, template) : (page.raw("bodytext") ?? "");
  page.renderedText = page.output.fillPlaceholders(text);
  if (!isBuiltIn(page, template)) noteLinkedFiles(page, page.renderedText);
};

function runPasses(page: PageContext, passes: readonly Pass[]): void {
  for (const pass of passes) {
    try {
      pass(page);
    } catch (thrown) {
      if (thrown instanceof Pending) throw thrown;
      page.report(messageOf(thrown));
    }
  }
}

/** The whole page. */
export function renderPage(page: PageContext): string {
  runPasses(page, page.language.passes);
  return page.renderedText ?? page.raw("bodytext") ?? "";
}

/** The page without its template, to show inside another page or in a feed. */
export function renderBody(page: PageContext): string {
  const { passes } = page.language;
  runPasses(page, passes.slice(0, passes.indexOf(applyTemplate)));
  return page.output.fillPlaceholders(page.raw("bodytext") ?? "");
}

/** A date that nothing reads as one gets only a hint here. `modtime` reports the one that it prints. */
function checkDates(page: PageContext): void {
  const { place, site } = page;
  for (const name of ["created", "modified", "opmlDateCreated", "opmlDateModified"]) {
    const isInHead = name.startsWith("opml");
    const setting = isInHead && place === site.root.front ? place.values.setting(name) : place.values.own(name);
    if (!setting?.value.trim() || parseDate(setting.value, place.timeZone)) continue;
    const message = notADate(setting.value);
    const isRead = name === "created" || (name === "modified" && place.isListed && siteUrlOf(site));
    if (isRead) page.reportValue(name, message);
    else page.hint(isInHead ? `In the outline's head, ${message}` : message, setting.headline);
  }
}

/** Reports the values that would otherwise be passed over in silence. */
export const checkValues: Pass = (page) => {
  const { place, site } = page;
  const zone = page.raw("siteTimeZone");
  if (zone && !parseTimeZone(zone)) {
    page.reportValue(
      "siteTimeZone",
      `"${zone}" is not a time zone. Use hours such as -7, or a name such as Asia/Tokyo.`,
    );
  }
  checkDates(page);
  // The head's `link` was not written for Wedge, so it may be anything.
  const url = place.parent ? undefined : site.root.values.setting("siteUrl");
  if (url?.value.trim() && url.origin !== "built-in" && !siteUrlOf(site)) {
    page.reportValue("siteUrl", `"${url.value}" is not a site's address. Write one such as https://example.com/blog/.`);
  }
};
