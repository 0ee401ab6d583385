/** The `search` macro: the search box, with its script and styles. */
import { stylesheetTag, textAsset, vendorAsset } from "../fragments/assets";
import { wordAttribute } from "../fragments/words";
import type { Macro } from "../page/context";
import { INDEX_FILE } from "./index-file";
import styles from "./search.css?raw";
import script from "./search.js?raw";

const ICON =
  '<svg viewBox="0 0 16 16" width="16" height="16" fill="none" stroke="currentColor" stroke-width="1.6" ' +
  'stroke-linecap="round" aria-hidden="true"><circle cx="7" cy="7" r="4.75"/><path d="m10.5 10.5 3.5 3.5"/></svg>';

/** The search box. MiniSearch and the index load when a reader first turns to it. */
export const search: Macro = (page) => {
  if (!page.flag("search") || !page.isGenerated(INDEX_FILE)) return "";
  const id = page.output.claimId("wedge-search");
  const label = wordAttribute(page, "search");
  const data = Object.entries({
    library: vendorAsset(page, "minisearch.js", "minisearch/dist/umd/index.js"),
    index: page.output.hrefTo(INDEX_FILE),
    results: wordAttribute(page, "results"),
    none: wordAttribute(page, "noResults"),
    failed: wordAttribute(page, "searchFailed"),
  }).map(([name, value]) => `data-${name}="${value}"`);
  return [
    `<form class="wedge-search" role="search" ${data.join(" ")}>`,
    stylesheetTag(textAsset(page, "search.css", styles)),
    ICON,
    `<input type="search" role="combobox" aria-label="${label}" placeholder="${label}" aria-autocomplete="list" `,
    `aria-expanded="false" aria-controls="${id}" aria-keyshortcuts="/" autocomplete="off" spellcheck="false">`,
    `<div class="found"><p role="status"></p><div id="${id}" role="listbox" aria-label="${label}" hidden></div></div>`,
    `<script src="${textAsset(page, "search.js", script)}" defer></script>`,
    "</form>",
  ].join("");
};
