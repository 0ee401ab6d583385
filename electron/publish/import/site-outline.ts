/** Arranges imported pages as the headlines whose addresses are the pages' old ones. */
import { type Draft, draft, numbered } from "../../../shared/formats/draft";
import type { Attributes } from "../../../shared/outline/headline";
import { createOutline, type Outline, withHeadValue } from "../../../shared/outline/outline";
import { safeName } from "../../engine/map/segments";
import { mediaTypeOf } from "../../engine/text/media-types";
import { folded } from "../paths";
import { asHtml, directives, type ImportedPage, type ImportedSite, titleFromName } from "./imported-site";
import type { SourceFolder } from "./source-folder";

interface Folder {
  readonly name: string;
  /** Its `index.html`. */
  front?: ImportedPage;
  /** The folders and other pages in it, by folded name. */
  readonly entries: Map<string, Folder | Leaf>;
  /** Where it stands among its siblings. */
  rank: number;
}

interface Leaf {
  readonly name: string;
  readonly page: ImportedPage;
  readonly rank: number;
}

const isFolder = (entry: Folder | Leaf | undefined) => entry !== undefined && "entries" in entry;

export function siteOutline(site: ImportedSite, staticPaths: readonly string[], source: SourceFolder): Outline {
  const root = arranged(site.pages, source);
  const asFolders = site.pages.filter(({ address }) => address.endsWith("/index.html")).length;
  const pagesAsFolders = site.kind !== "rest2web" && asFolders * 2 >= site.pages.length;
  const statics = staticPaths.flatMap((staticFolder) => directives({ staticFolder }));
  const summits = [
    ...site.instructions,
    ...directives({ pagesAsFolders: pagesAsFolders && "true" }),
    ...(statics.length > 0 ? [draft("#prefs", {}, statics)] : []),
    ...(root.front?.attributes.type ? [] : directives(root.front?.attributes ?? {})),
    ...contentsOf(root, pagesAsFolders),
  ];
  return createOutline(numbered(summits), withHeadValue([], "title", asHtml(site.title)));
}

function arranged(pages: readonly ImportedPage[], source: SourceFolder): Folder {
  const root: Folder = { name: "", entries: new Map(), rank: 0 };
  const places = pages.map((page, rank) => {
    const names = page.address.split("/").map((name) => safeName(name) || "-");
    const file = names.pop() ?? "";
    let folder = root;
    for (const name of names) {
      const known = folder.entries.get(folded(name));
      const inner: Folder = isFolder(known) ? known : { name, entries: new Map(), rank };
      folder.entries.set(folded(name), inner);
      folder = inner;
    }
    return { page, rank, folder, names, file };
  });

  // Index pages choose first, so that a page named as a folder becomes its front only if the folder has none.
  const indexesFirst = places.sort((a, b) => Number(b.file === "index.html") - Number(a.file === "index.html"));
  for (const { page, rank, folder, names, file } of indexesFirst) {
    const address = [...names, settle(page, rank, folder, file)].join("/");
    if (address === page.address) continue;
    source.remark(page.source, `its address /${page.address} is taken or cannot be a file's, so it is now /${address}`);
  }
  return root;
}

/** Gives the page a place in the folder, and returns its file there. */
function settle(page: ImportedPage, rank: number, folder: Folder, file: string): string {
  const stem = file.replace(/\.html$/, "");
  // The stem of `Node.js.html` would pass for a file's name.
  const wanted = stem !== file && mediaTypeOf(stem) ? stem.replaceAll(".", "-") : stem;
  const owner = file === "index.html" ? folder : folder.entries.get(folded(wanted));
  if (isFolder(owner) && !owner.front) {
    owner.front = page;
    owner.rank = rank;
    return owner === folder ? file : `${owner.name}/index.html`;
  }
  let name = wanted;
  for (let number = 2; folded(name) === "index" || folder.entries.has(folded(name)); number++) {
    name = wanted.replace(/(\.\w+)?$/, `-${number}$1`);
  }
  folder.entries.set(folded(name), { name, page, rank });
  return mediaTypeOf(name) ? name : `${name}.html`;
}

function contentsOf({ front, entries }: Folder, pagesAsFolders: boolean): Draft[] {
  const form = (isFolderForm: boolean): Attributes =>
    isFolderForm === pagesAsFolders ? {} : { pagesAsFolders: String(isFolderForm) };
  const headlines = [...entries.values()]
    .sort((a, b) => a.rank - b.rank)
    .map((entry) => {
      if (!isFolder(entry)) return pageHeadline(entry.page, entry.name, form(false));
      if (entry.front && entry.entries.size === 0) return pageHeadline(entry.front, entry.name, form(true));
      return folderHeadline(entry, contentsOf(entry, pagesAsFolders));
    });
  return front?.attributes.type ? [pageHeadline(front, "index", {}), ...headlines] : headlines;
}

const pageHeadline = ({ title, attributes, subs }: ImportedPage, name: string, form: Attributes): Draft =>
  draft(asHtml(title), { type: "index", name, ...attributes, ...form }, subs);

function folderHeadline({ name, front }: Folder, subs: Draft[]): Draft {
  const title = front && !front.attributes.draft ? front.title : titleFromName(name);
  const described = front?.attributes.type ? {} : front?.attributes;
  const isUnlisted = subs.every(({ attributes }) => attributes.listed === "false");
  const isBlog = !front?.attributes.type && subs.length > 1 && subs.every(({ attributes }) => attributes.created);
  const attributes = { name, ...described, ...(isUnlisted && { listed: "false" }) };
  return draft(asHtml(title), attributes, [...directives({ type: isBlog && "bloghome" }), ...subs]);
}
