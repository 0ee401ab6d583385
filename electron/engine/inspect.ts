/** What the app shows about a page: its page table, and the names that completion offers there. */
import { EDITION_VALUES } from "../../shared/language/edition";
import { nameKey } from "../../shared/language/names";
import type { PageTableEntry, SitePage, Vocabulary } from "../../shared/language/page-table";
import { BUILT_IN_TYPES } from "../../shared/language/types";
import { VALUES } from "./language";
import type { Setting } from "./map/layer";
import { entryName, tableEntries } from "./map/scope";
import { perStructure } from "./map/site-map";
import type { PageContext } from "./page/context";
import { REQUEST_VALUES } from "./page/request-values";
import { renderPage } from "./passes/passes";

function entryOf({ name, value, origin, headline }: Setting): PageTableEntry {
  return { name, value, origin, from: headline && { headlineId: headline.id, text: headline.text } };
}

export function pageTableOf(page: PageContext): PageTableEntry[] {
  // Only filters write values that outlast the tag which wrote them.
  if (page.place.values.tables("filters").length > 0) renderPage(page);
  page.writes.delete("bodytext");
  const computed = (origin: Setting["origin"]) => (name: string) => ({ name, value: page.get(name) ?? "", origin });
  const settings = [
    ...[...Object.keys(VALUES), ...EDITION_VALUES].map(computed("built-in")),
    ...REQUEST_VALUES.map(computed("request")),
    ...page.place.values.settings(),
    ...page.writes.values(),
  ];
  return [...new Map(settings.map((setting) => [nameKey(setting.name), entryOf(setting)])).values()];
}

const pageTitles = perStructure((site) => [...new Set(site.places().flatMap((place) => place.title || []))]);

export const pagesOf = perStructure((site): SitePage[] =>
  site
    .places()
    .filter((place) => place.front === place && !place.isNotFoundPage)
    .map(({ headline, file, title, type, created }) => ({
      headlineId: headline.id,
      file,
      title,
      type,
      isDated: !!created,
    })),
);

export function vocabularyOf(page: PageContext): Vocabulary {
  const { values } = page.place;
  const ownTypes = [...tableEntries(values, "templates"), ...tableEntries(values, "nodeTypes")].map(entryName);
  return {
    values: [...new Set([...values.settings().map(({ name }) => name), ...Object.keys(VALUES), ...REQUEST_VALUES])],
    macros: page.language.macroNames(page),
    types: [...new Set([...Object.keys(BUILT_IN_TYPES), ...ownTypes])],
    pageTitles: pageTitles(page.site),
  };
}
