/** The engine's side of the `page` object, through which scripts read and write the page table. */
import { attributeOf, nameKey } from "../../../shared/language/names";
import type { Setting } from "../map/layer";
import type { PageContext } from "../page/context";
import type { Json } from "./sandbox/protocol";

/** A directive without quotes, such as `#wide true` or `#columns 3`, gives a script a boolean or a number. */
function typed(value: string, setting: Setting | undefined): Json {
  const isBare =
    setting?.origin === "directive" && setting.value === value && !/["”“'’]\s*$/.test(setting.headline?.text ?? "");
  if (!isBare) return value;
  if (value === "true" || value === "false") return value === "true";
  return String(Number(value)) === value ? Number(value) : value;
}

export function readValue(page: PageContext, name: string): Json {
  const key = nameKey(name);
  if (key === "renderedtext") return page.renderedText;
  const value = page.get(key);
  if (value === undefined || page.writes.has(key)) return value;
  return typed(value, page.place.values.setting(key));
}

export function writeValue(page: PageContext, name: string, value: string): void {
  if (nameKey(name) === "renderedtext") page.renderedText = value;
  else page.set(name, value);
}

export function valueNames(page: PageContext): string[] {
  const settings = [{ name: "text" }, { name: "title" }, ...page.place.values.settings(), ...page.writes.values()];
  return [...new Map(settings.map(({ name }) => [nameKey(name), name])).values()];
}

/**
 * Whether a directive of this very page sets the value. Those at the top level are the site's, even on the root's page.
 */
export const isOwnDirective = ({ place }: PageContext, name: string): boolean =>
  place.parent !== undefined && place.values.own(name)?.origin === "directive";

/** The value as it stood before the page's own directives. */
export function readEarlierValue(page: PageContext, name: string): Json {
  if (!isOwnDirective(page, name) || page.writes.has(nameKey(name))) return readValue(page, name);
  const { headline, scope } = page.place;
  const inherited = scope.inherited(name);
  const isHeading = ["text", "title"].includes(nameKey(name));
  return attributeOf(headline, name) ?? (isHeading ? headline.text : inherited && typed(inherited.value, inherited));
}
