/** Two helpers for what stands at the top of a page or of an item in a list: its date, and its title. */
import { walkKey } from "../../../shared/language/address";
import { visibleText } from "../html/headline-html";
import type { PageContext } from "../page/context";
import { formatDate, type TimeZone } from "../text/dates";

export function timeHtml(
  page: PageContext,
  date: Date,
  zone: TimeZone,
  format = page.raw("dateFormat") || "long",
): string {
  return `<time datetime="${formatDate(date, "iso", zone)}">${formatDate(date, format, zone, page.raw("lang"))}</time>`;
}

/** Whether the body opens with a heading that says what the title says, as pages written elsewhere often do. */
export function repeatsTitle(page: PageContext): boolean {
  const [first] = page.headings;
  if (first?.level !== 1 || !/^\s*<h1\b/.test(page.raw("bodytext") ?? "")) return false;
  return walkKey(first.text) === walkKey(visibleText(page.get("title") ?? ""));
}
