/** Spells the path of a page as Hugo does, from its name or from a pattern in `permalinks`. */
import type { Fields } from "../markdown/fields";
import { dateTokens, fillPermalink } from "./permalinks";

const TOKEN = /:(\w+(?:\[[^\]]*\])?)/g;
/** Go writes a date format as parts of one sample date, so `:2006` in a pattern means the page's year. */
const GO_LAYOUTS = new Map(
  Object.entries({
    ...{ 2006: "year", "06": "short_year", "01": "month", 1: "i_month", "02": "day", 2: "i_day" },
    ...{ January: "monthname", Jan: "short_month", Monday: "weekdayname", 15: "hour", "04": "minute", "05": "second" },
  }),
);
const GO_LAYOUT = /2006|0[12456]|15|[12]|January|Jan|Monday/g;

interface PageNames {
  readonly filename: string;
  readonly title: string;
  readonly slug: string | undefined;
  readonly date: string | undefined;
  /** The folders above it that are sections, from the outermost. */
  readonly sections: readonly string[];
}

/** Cleans a path as Hugo does: spaces become a hyphen unless one is next to them, and most punctuation is dropped. */
export function sanitized(path: string, config: Fields): string {
  const letters = config.flag("removePathAccents")
    ? path
        .normalize("NFD")
        .replace(/\p{Mn}/gu, "")
        .normalize()
    : path;
  const clean = letters
    .replace(/[^\p{L}\p{M}\p{N}\s./_#+~@-]/gu, "")
    .trim()
    .replace(/\s+/g, " ")
    .replace(/(?<=-) | (?=-)/g, "")
    .replaceAll(" ", "-");
  return config.flag("disablePathToLower") ? clean : clean.toLowerCase();
}

/** A pattern of `permalinks`, filled in. Hugo decodes the result as a query, in which `+` is a space. */
export function permalinkPath(pattern: string, page: PageNames, config: Fields, onUnknown: (token: string) => void) {
  const { filename, title, slug, sections } = page;
  const dates = dateTokens(page.date);
  const tokens: Record<string, string | undefined> = {
    ...dates,
    ...{ filename, contentbasename: filename, title, slug: slug ?? title },
    ...{ slugorfilename: slug ?? filename, slugorcontentbasename: slug ?? filename },
    ...{ section: sections[0], sections: sections.join("/") },
  };
  for (const [, name = ""] of pattern.matchAll(TOKEN)) {
    const [, slice] = /^sections\[(.*)\]$/.exec(name) ?? [];
    const isLayout = dates.year && /^[\d_]*$/.test(name.replace(GO_LAYOUT, ""));
    if (slice !== undefined) tokens[name] = sliced(sections, slice).join("/");
    else if (isLayout) tokens[name] = name.replace(GO_LAYOUT, (part) => dates[GO_LAYOUTS.get(part) ?? ""] ?? "");
  }
  const spelled = Object.entries(tokens).map(([name, value]) => [name, value && sanitized(value, config)]);
  return fillPermalink(pattern, Object.fromEntries(spelled), onUnknown, TOKEN).replaceAll("+", " ");
}

/** `slice` is such as `1:`, `:last` or `0`. */
function sliced(sections: readonly string[], slice: string): string[] {
  const index = (bound: string) => (bound === "last" ? sections.length - 1 : Number(bound));
  const [from = "", to] = slice.split(":");
  return sections.slice(index(from), to === undefined ? index(from) + 1 : to ? index(to) : undefined);
}
