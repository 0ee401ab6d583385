/** The passes that run the author's `#filters`: before a page's directives, on its source, and on the finished page. */
import { nameKey } from "../../../shared/language/names";
import { noteLinkedFiles } from "../links/linked-files";
import { entryName } from "../map/scope";
import type { PageContext, Pass } from "../page/context";
import { partsOf } from "../tree/parts";
import { runScript, scriptsOf } from "./run-script";
import { findScript } from "./script";
import { sourceOf } from "./source-text";
import { isOwnDirective } from "./values";

const FILTERS = ["", "firstFilter", "pageFilter", "finalFilter"].map(nameKey);

/** Nothing calls a filter by any other name, so a misspelt one would silently never run. */
function reportUnknownFilters(page: PageContext): void {
  for (const entry of page.place.values.tables("filters").flatMap((table) => partsOf(table).content)) {
    if (FILTERS.includes(nameKey(entryName(entry)))) continue;
    page.report("A filter is named firstFilter, pageFilter or finalFilter. Rename this one, or it never runs.", entry);
  }
}

/** `firstFilter` sets defaults: it does not see the page's own directives, and they win over what it writes. */
export const firstFilter: Pass = (page) => {
  reportUnknownFilters(page);
  const script = findScript(page, "filters", "firstFilter");
  if (!script) return;
  const scripts = scriptsOf(page);
  const before = new Set(page.writes.values());
  scripts.hidesDirectives = true;
  try {
    runScript(page, script, "value");
  } finally {
    scripts.hidesDirectives = false;
  }
  for (const [key, write] of page.writes) if (!before.has(write) && isOwnDirective(page, key)) page.writes.delete(key);
};

export const pageFilter: Pass = (page) => {
  const script = findScript(page, "filters", "pageFilter");
  if (!script) return;
  const source = sourceOf(page);
  page.set("bodytext", source.text);
  page.writingMarkdown = page.method === "markdown";
  runScript(page, script, "value");
  page.writingMarkdown = false;
  const text = page.raw("bodytext") ?? "";
  if (text !== source.text) page.content = source.rewritten(text);
};

export const finalFilter: Pass = (page) => {
  const script = findScript(page, "filters", "finalFilter");
  if (!script) return;
  const before = page.renderedText;
  runScript(page, script, "value");
  if (page.renderedText === before || page.renderedText === undefined) return;
  page.renderedText = page.output.fillPlaceholders(page.renderedText);
  noteLinkedFiles(page, page.renderedText);
};
