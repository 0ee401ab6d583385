/** The values that every page has (its text, title, dates and path), and the `formatDate` macro. */
import { escapeHtml, headlineHtml } from "../html/headline-html";
import type { ComputedValue, Macro, Named, PageContext } from "../page/context";
import { parseDate } from "../text/dates";

/** A date that cannot be read shows as it is written. */
function dateValue(page: PageContext, written: string | undefined): string {
  const date = parseDate(written, page.place.timeZone);
  return date ? page.formatDate(date, page.raw("dateFormat") || "datetime") : (written ?? "");
}

function pathToRoot(page: PageContext): string {
  const { options, file } = page.output;
  page.pathToRoot ??= options.base ?? "../".repeat(file.split("/").length - 1);
  return page.pathToRoot;
}

export const CORE_VALUES: Named<ComputedValue> = {
  text: ({ place }) => headlineHtml(place.text),
  title: ({ place }) => place.own("title") || escapeHtml(place.title),
  now: (page) => page.formatDate(page.now(), page.raw("dateFormat") || "datetime"),
  created: (page) => dateValue(page, page.raw("created")),
  modtime: (page) => dateValue(page, page.raw("modified") || page.raw("opmlDateModified") || page.raw("created")),
  pathToRoot,
  pagePath: ({ depth, place, output }) => escapeHtml(depth > 0 ? place.file : output.file),
};

/**
 * The date that an argument means. `now` and `modtime` arrive already formatted, so they are recognised by their text.
 */
function dateOf(page: PageContext, written: string): Date | undefined {
  const isValue = (name: string) => written === name || written === page.get(name);
  const zone = page.place.timeZone;
  if (isValue("modtime"))
    return parseDate(page.raw("modified") || page.raw("opmlDateModified") || page.raw("created"), zone);
  return parseDate(written, zone) ?? (isValue("now") ? page.now() : undefined);
}

export const formatDate: Macro = (page, [given = "now", format = page.raw("dateFormat") || "long"]) => {
  const written = String(given);
  if (!written.trim()) return "";
  const date = dateOf(page, written);
  if (!date)
    throw new Error(
      `"${written}" is not a date. Write <%formatDate (created, "long")%>, or a date such as "2024-03-09".`,
    );
  return page.formatDate(date, String(format));
};
