/**
 * The search index: the text of every page. It is a script and not JSON, because a page that is opened from disk may
 * load nothing else.
 */
import { isTrue } from "../../../shared/language/names";
import type { Headline } from "../../../shared/outline/headline";
import type { PageInputs } from "../api/site";
import { visibleText, withoutMarkup } from "../html/headline-html";
import { Pending } from "../loading/pending";
import type { Place } from "../map/place";
import { placeFinder } from "../map/place-finder";
import { ASSET_FOLDER } from "../map/segments";
import { perStructure } from "../map/site-map";
import { pictureTexts } from "../methods/gallery/pages";
import { type FileGenerator, PageContext } from "../page/context";
import { PageOutput } from "../page/output";
import { renderBody } from "../passes/passes";
import { encodeFile } from "../text/hrefs";
import { type SearchSection, sectionsOf } from "./sections";

export const INDEX_FILE = `${ASSET_FOLDER}/search-index.js`;

/** What search.js reads. */
interface SearchEntry {
  /** From the site's root. */
  readonly href: string;
  readonly title: string;
  /** The titles of the folders above it. */
  readonly trail: readonly string[];
  readonly lang: string;
  readonly tags: string;
  readonly sections: readonly SearchSection[];
}

/** The methods whose pages only repeat what other pages say. */
const LISTINGS = new Set(["index", "bloghome", "rss"]);

const isSearched = (place: Place) =>
  place.isBuilt &&
  place.type !== "redirect" &&
  place.isListed &&
  (!place.isIndex || place.parent?.isListed) &&
  isTrue(place.values.get("search"));

/** Each page's entries with what they were made from, so that a second export renders only the pages that changed. */
const keptEntries = perStructure(() => new WeakMap<Headline, { inputs: PageInputs; entries: SearchEntry[] }>());

/** The page's entry and, for a gallery, those of its images' pages. */
function entriesOf(index: PageContext, place: Place): SearchEntry[] {
  const known = keptEntries(index.site).get(place.headline);
  if (known && index.site.inputsAreUnchanged(known.inputs)) return known.entries;
  const page = new PageContext(index.language, index.site, place, new PageOutput(place.file), index);
  const body = LISTINGS.has(page.method) && place.branches.length > 0 ? "" : renderBody(page);
  const described = place.isIndex ? [place, place.parent] : [place];
  const own = (name: string) => described.map((step) => step?.own(name)).find(Boolean) ?? "";
  const title = visibleText(page.get("title") ?? "");
  const entry = {
    href: encodeFile(place.file),
    title: title || place.segment,
    trail: place.lineage
      .slice(1, place.isIndex ? -2 : -1)
      .map((step) => withoutMarkup(step.own("crumb") ?? step.title)),
    lang: page.raw("lang") ?? "",
    tags: `${own("tags")} ${own("category")}`.trim(),
    sections: sectionsOf(`<p>${own("description")}</p>${body}`, title),
  };
  const entries = [entry, ...(page.method === "gallery" ? pictureEntries(page, entry) : [])];
  keptEntries(index.site).set(place.headline, { inputs: page.output.used.inputs, entries });
  return entries;
}

function pictureEntries(page: PageContext, gallery: SearchEntry): SearchEntry[] {
  return pictureTexts(page).map(({ file, title, caption }) => ({
    href: encodeFile(file),
    title: visibleText(title),
    trail: [...gallery.trail, gallery.title],
    lang: gallery.lang,
    tags: "",
    sections: sectionsOf(caption, visibleText(title)),
  }));
}

/** Waits for all that the pages need at once, rather than starting again for each. */
function renderIndex(index: PageContext): string {
  const waits: Promise<unknown>[] = [];
  const lines: string[] = [];
  for (const place of index.site.places().filter(isSearched)) {
    try {
      for (const entry of entriesOf(index, place)) lines.push(JSON.stringify(entry));
    } catch (thrown) {
      if (!(thrown instanceof Pending)) throw thrown;
      waits.push(thrown.ready);
    }
  }
  if (waits.length > 0) throw new Pending(Promise.all(waits));
  // In ASCII, it reads the same whatever charset a page or a server assumes.
  const ascii = lines.join(",\n").replace(/[^\0-\x7e]/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return `window.wedgeSearchIndex = [\n${ascii}\n];\n`;
}

const findSearching = placeFinder((settings) => isTrue(settings.get("search")?.value) || settings.has("sitetheme"));

/** It is rendered when it is exported or asked for, and never along with a page. */
export const searchIndex: FileGenerator = (site) => {
  const isOn = [site.root, ...findSearching(site)].some(({ values }) => isTrue(values.get("search")));
  return isOn ? [{ file: INDEX_FILE, place: site.root, render: renderIndex }] : [];
};
