import type { PageContext } from "../page/context";
import type { Macro } from "../page/language";
import { parseDate } from "../text/dates";

/** The arguments `now` and `modtime` arrive already formatted, so they are known by their text. */
function dateOf(page: PageContext, written: string): Date | undefined {
  const isValue = (name: string) => written === name || written === page.get(name);
  const zone = page.place.timeZone;
  if (isValue("modtime"))
    return parseDate(page.raw("modified") || page.raw("opmlDateModified") || page.raw("created"), zone);
  return parseDate(written, zone) ?? (isValue("now") ? page.host.now() : undefined);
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
