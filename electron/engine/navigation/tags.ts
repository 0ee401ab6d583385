/** Tags and categories: the links to them on a page, a generated page for each, and one that lists them all. */
import { isFalse } from "../../../shared/language/names";
import { word, wordAttribute } from "../fragments/words";
import { escapeHtml } from "../html/headline-html";
import { placeFinder } from "../map/place-finder";
import { readAddressStyle, segmentOfText } from "../map/segments";
import { perStructure } from "../map/site-map";
import type { ComputedValue, FileGenerator, GeneratedFile, Macro, PageContext } from "../page/context";
import { renderGeneratedPage } from "../passes/generated-page";
import { newestFirst } from "./blog-posts";
import { entryOf, type NavEntry } from "./entry";
import { pageListHtml } from "./listing";

const INDEX_FILE = "tags/index.html";

interface PageTag {
  /** Plain text, as it is first written. */
  readonly name: string;
  readonly file: string;
  readonly entries: Set<NavEntry>;
}

/** OPML writes a category as a path, `/Boston/Weather`. */
function tagNames(entry: NavEntry): string[] {
  const names = `${entry.own("tags") ?? ""},${entry.own("category") ?? ""}`.split(",");
  return names.map((name) => name.replace(/^[\s/#]+/, "").trimEnd()).filter(Boolean);
}

const taggedPlaces = placeFinder((settings) => settings.has("tags") || settings.has("category"));

/** By name, in lower case. */
const tagsOf = perStructure((site) => {
  const tags = new Map<string, PageTag>();
  const taken = new Set(["index"]);
  const style = readAddressStyle(site.root.values.get("tagAddressStyle")) ?? site.root.addressStyle;
  const create = (name: string): PageTag => {
    const wanted = segmentOfText(name, style) || "tag";
    let segment = wanted;
    for (let number = 2; taken.has(segment.toLowerCase()); number++) segment = `${wanted}-${number}`;
    taken.add(segment.toLowerCase());
    return { name, file: `tags/${segment}.html`, entries: new Set() };
  };
  for (const entry of taggedPlaces(site).map((place) => entryOf(site, place))) {
    for (const name of entry.isListed ? tagNames(entry) : []) {
      const tag = tags.get(name.toLowerCase()) ?? create(name);
      tags.set(name.toLowerCase(), tag);
      tag.entries.add(entry);
    }
  }
  return tags;
});

function tagListHtml(page: PageContext, tags: readonly PageTag[], suffix: (tag: PageTag) => string = () => ""): string {
  const items = tags.map(
    (tag) => `<li><a rel="tag" href="${page.output.hrefTo(tag.file)}">${escapeHtml(tag.name)}${suffix(tag)}</a></li>`,
  );
  return items.length > 0 ? `<ul class="tags" aria-label="${wordAttribute(page, "tags")}">${items.join("")}</ul>` : "";
}

export function entryTagsHtml(page: PageContext, entry: NavEntry): string {
  const tags = tagNames(entry).flatMap((name) => tagsOf(page.site).get(name.toLowerCase()) ?? []);
  return tags.length > 0 ? tagListHtml(page, [...new Set(tags)]) : "";
}

export const tagLinks: ComputedValue = (page) =>
  page.place.kind === "plain" ? "" : entryTagsHtml(page, entryOf(page.site, page.place));

/** More than this do not fit on a line. */
const MAX_MENU_TAGS = 7;

const mostUsedTags = perStructure((site) =>
  [...tagsOf(site).values()].sort((a, b) => b.entries.size - a.entries.size).slice(0, MAX_MENU_TAGS),
);

/** The most used tags as the sections of the site, and a link to them all if there are more. */
export const tagMenu: Macro = (page) => {
  if (isFalse(page.raw("tagMenu"))) return "";
  const tags = mostUsedTags(page.site).map(({ file, name }) => ({ file, label: escapeHtml(name) }));
  if (tagsOf(page.site).size > tags.length) tags.push({ file: INDEX_FILE, label: `${word(page, "tags")}…` });
  const items = tags.map(({ file, label }) => {
    const current = file === page.output.file ? ' aria-current="page"' : "";
    return `<li><a href="${page.output.hrefTo(file)}"${current}>${label}</a></li>`;
  });
  if (items.length === 0) return "";
  return `<nav class="tag-menu" aria-label="${wordAttribute(page, "tags")}"><ul>${items.join("")}</ul></nav>`;
};

/** A link to the list of all tags, or nothing when the site has none. */
export function allTagsLink(page: PageContext): string {
  return tagsOf(page.site).size > 0 ? `<a href="${page.output.hrefTo(INDEX_FILE)}">${word(page, "tags")}</a>` : "";
}

export const tagPages: FileGenerator = (site) => {
  const tags = [...tagsOf(site)].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, tag]) => tag);
  if (tags.length === 0) return [];
  const count = (tag: PageTag) => ` <small>${tag.entries.size}</small>`;
  const all = (page: PageContext) =>
    renderGeneratedPage(page, { type: "index", title: word(page, "tags"), body: () => tagListHtml(page, tags, count) });
  const fileOf = ({ name, file, entries }: PageTag): GeneratedFile => ({
    file,
    place: site.root,
    render(page) {
      const body = () => pageListHtml(page, newestFirst([...entries]));
      return renderGeneratedPage(page, { type: "index", title: escapeHtml(name), body });
    },
  });
  return [{ file: INDEX_FILE, place: site.root, render: all }, ...tags.map(fileOf)];
};
