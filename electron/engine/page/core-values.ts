import { parseDate } from "../text/dates";
import { escapeHtml, headlineHtml } from "../text/html";
import type { PageContext } from "./context";
import type { ComputedValue, Named } from "./language";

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
  now: (page) => page.formatDate(page.host.now(), page.raw("dateFormat") || "datetime"),
  created: (page) => dateValue(page, page.raw("created")),
  modtime: (page) => dateValue(page, page.raw("modified") || page.raw("opmlDateModified") || page.raw("created")),
  pathToRoot,
  pagePath: ({ depth, place, output }) => escapeHtml(depth > 0 ? place.file : output.file),
};
