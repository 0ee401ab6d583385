/** Arranges imported pages as the headlines whose addresses are the pages' old ones. */
import { draft, type HeadlineDraft, numbered } from "../../shared/formats/reading/draft";
import { createOutline, type Outline, withHeadValue } from "../../shared/outline/outline";
import { encodeFile, mediaTypeOf } from "../engine";
import { arranged, entriesOf, type Folder, isFolder, pagesBelow } from "./folders";
import {
  asHtml,
  directives,
  type ImportedPage,
  type ImportedSite,
  menuTable,
  present,
  titleFromName,
} from "./imported-site";
import type { SourceFolder } from "./source-folder";

/** What a folder inherits from the directives above it. */
interface Inherited {
  readonly pagesAsFolders: boolean;
  readonly isBlog: boolean;
}

export function siteOutline(site: ImportedSite, staticPaths: readonly string[], source: SourceFolder): Outline {
  const root = arranged(site.pages, source);
  const asFolders = site.pages.filter(({ address }) => address.endsWith("/index.html")).length;
  const pagesAsFolders = site.kind !== "rest2web" && asFolders * 2 >= site.pages.length;
  const isBlog = !site.isNotes && datedShare(root) > 0.5;
  const hasMenu = site.instructions.some(({ text }) => text === "#menus");
  const statics = staticPaths.flatMap((staticFolder) => directives({ staticFolder }));
  const summits = [
    ...directives(root.front?.attributes.type ? {} : { ...root.front?.attributes }),
    ...directives({ pagesAsFolders: pagesAsFolders && "true", type: isBlog && "bloghome" }),
    ...site.instructions,
    ...(isBlog && !hasMenu ? menuTable(site.title, standingPages(root)) : []),
    ...(statics.length > 0 ? [draft("#prefs", {}, statics)] : []),
    ...contentsOf(root, { pagesAsFolders, isBlog }),
  ];
  return createOutline(numbered(summits), withHeadValue([], "title", asHtml(site.title)));
}

const isListed = ({ attributes, address }: ImportedPage) => attributes.listed !== "false" && address !== "404.html";

/** How many of a folder's pages have dates, from 0 to 1. A folder with a page of its own, or one post, is no blog. */
function datedShare(folder: Folder): number {
  const pages = pagesBelow(folder).filter(isListed);
  const dated = pages.filter(({ attributes }) => attributes.created).length;
  return folder.front?.attributes.type || dated < 2 ? 0 : dated / pages.length;
}

/** The undated pages of the top level, which a blog's home would bury behind its posts. */
function standingPages(root: Folder): { title: string; url: string }[] {
  return entriesOf(root)
    .flatMap((entry) => (isFolder(entry) ? (entry.front ?? []) : entry.page))
    .filter((page) => isListed(page) && !page.attributes.created && !page.attributes.draft)
    .map(({ title, address }) => ({ title, url: `/${encodeFile(address)}` }));
}

function contentsOf(folder: Folder, inherited: Inherited): HeadlineDraft[] {
  const pageHeadline = ({ title, attributes, subs }: ImportedPage, name: string, isAsFolder: boolean) => {
    const pagesAsFolders = isAsFolder !== inherited.pagesAsFolders && String(isAsFolder);
    return draft(asHtml(title), { type: "index", name, ...attributes, ...present({ pagesAsFolders }) }, subs);
  };
  const headlines = entriesOf(folder).map((entry) => {
    if (!isFolder(entry)) return pageHeadline(entry.page, entry.name, false);
    // A page named `node.js` would be written as a file of that name.
    return entry.front && entry.entries.size === 0 && !mediaTypeOf(entry.name)
      ? pageHeadline(entry.front, entry.name, true)
      : folderHeadline(entry, inherited);
  });
  const { front } = folder;
  return front?.attributes.type ? [pageHeadline(front, "index", inherited.pagesAsFolders), ...headlines] : headlines;
}

function folderHeadline(folder: Folder, inherited: Inherited): HeadlineDraft {
  const { name, front } = folder;
  const startsBlog = !inherited.isBlog && datedShare(folder) === 1;
  const subs = contentsOf(folder, { ...inherited, isBlog: inherited.isBlog || startsBlog });
  const title = front && !front.attributes.draft ? front.title : titleFromName(name);
  const described = front?.attributes.type ? {} : front?.attributes;
  // Without its drafts a folder would be a plain headline, and show as a line of the page above.
  const isDraft = subs.every(({ attributes }) => attributes.draft);
  const isUnlisted = subs.every(({ attributes }) => attributes.listed === "false");
  const attributes = { name, ...described, ...present({ draft: isDraft && "true", listed: isUnlisted && "false" }) };
  return draft(asHtml(title), attributes, [...directives({ type: startsBlog && "bloghome" }), ...subs]);
}
