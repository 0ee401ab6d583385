/** Sorts imported pages into the folders that their addresses name. */
import { mediaTypeOf, safeName } from "../engine";
import { caseFolded } from "../files/paths";
import type { ImportedPage } from "./imported-site";
import type { SourceFolder } from "./source-folder";

export interface Folder {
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

export const isFolder = (entry: Folder | Leaf | undefined) => entry !== undefined && "entries" in entry;

export const entriesOf = ({ entries }: Folder): (Folder | Leaf)[] =>
  [...entries.values()].sort((a, b) => a.rank - b.rank);

/** All the pages below a folder, without its own front. */
export const pagesBelow = (folder: Folder): ImportedPage[] =>
  entriesOf(folder).flatMap((entry) =>
    isFolder(entry) ? [...(entry.front?.attributes.type ? [entry.front] : []), ...pagesBelow(entry)] : [entry.page],
  );

/** Returns the root. A page that cannot have its address gets another, with a remark. */
export function arranged(pages: readonly ImportedPage[], source: SourceFolder): Folder {
  const root: Folder = { name: "", entries: new Map(), rank: 0 };
  const places = pages.map((page, rank) => {
    const names = page.address.split("/").map((name) => safeName(name) || "-");
    const file = names.pop() ?? "";
    let folder = root;
    for (const name of names) {
      const known = folder.entries.get(caseFolded(name));
      const inner: Folder = isFolder(known) ? known : { name, entries: new Map(), rank };
      folder.entries.set(caseFolded(name), inner);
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
  const owner = file === "index.html" ? folder : folder.entries.get(caseFolded(wanted));
  if (isFolder(owner) && !owner.front) {
    owner.front = page;
    owner.rank = rank;
    return owner === folder ? file : `${owner.name}/index.html`;
  }
  let name = wanted;
  for (let number = 2; caseFolded(name) === "index" || folder.entries.has(caseFolded(name)); number++) {
    name = wanted.replace(/(\.\w+)?$/, `-${number}$1`);
  }
  folder.entries.set(caseFolded(name), { name, page, rank });
  return mediaTypeOf(name) ? name : `${name}.html`;
}
