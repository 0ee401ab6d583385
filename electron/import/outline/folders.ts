/** Sorts imported pages into a tree of the folders that their addresses name. */
import { hasFileExtension, safeName } from "../../engine";
import { caseFolded } from "../../files/paths";
import type { SourceFolder } from "../source/source-folder";
import type { ImportedPage } from "./imported-site";

export interface AddressFolder {
  readonly name: string;
  /** Its `index.html`. */
  indexPage?: ImportedPage;
  /** The folders and other pages in it, by their names as `caseFolded` gives them. */
  readonly entries: Map<string, AddressFolder | Leaf>;
  /** Where it stands among its siblings. */
  rank: number;
}

interface Leaf {
  readonly name: string;
  readonly page: ImportedPage;
  readonly rank: number;
}

export const isFolder = (entry: AddressFolder | Leaf | undefined) => entry !== undefined && "entries" in entry;

export const entriesOf = ({ entries }: AddressFolder): (AddressFolder | Leaf)[] =>
  [...entries.values()].sort((a, b) => a.rank - b.rank);

/** All the pages below a folder, without its own index page. */
export const pagesBelow = (folder: AddressFolder): ImportedPage[] =>
  entriesOf(folder).flatMap((entry) =>
    isFolder(entry)
      ? [...(entry.indexPage?.attributes.type ? [entry.indexPage] : []), ...pagesBelow(entry)]
      : [entry.page],
  );

/** Returns the root. A page that cannot have its address gets another, with a remark. */
export function sortIntoFolders(pages: readonly ImportedPage[], source: SourceFolder): AddressFolder {
  const root: AddressFolder = { name: "", entries: new Map(), rank: 0 };
  const located = pages.map((page, rank) => {
    const names = page.address.split("/").map((name) => safeName(name) || "-");
    const file = names.pop() ?? "";
    let folder = root;
    for (const name of names) {
      const known = folder.entries.get(caseFolded(name));
      const inner: AddressFolder = isFolder(known) ? known : { name, entries: new Map(), rank };
      folder.entries.set(caseFolded(name), inner);
      folder = inner;
    }
    return { page, rank, folder, names, file };
  });

  // Index pages go first, so that `tea.html` becomes the index page of the folder `tea` only if that has none.
  const indexesFirst = located.sort((a, b) => Number(b.file === "index.html") - Number(a.file === "index.html"));
  for (const { page, rank, folder, names, file } of indexesFirst) {
    const address = [...names, addToFolder(page, rank, folder, file)].join("/");
    if (address === page.address) continue;
    source.remark(page.source, `its address /${page.address} is taken or cannot be a file's, so it is now /${address}`);
  }
  return root;
}

/** Adds the page to the folder under a name that is free, and returns the file that it will be exported as there. */
function addToFolder(page: ImportedPage, rank: number, folder: AddressFolder, file: string): string {
  const stem = file.replace(/\.html$/, "");
  // The stem of `Node.js.html` would pass for a file's name.
  const wanted = stem !== file && hasFileExtension(stem) ? stem.replaceAll(".", "-") : stem;
  const owner = file === "index.html" ? folder : folder.entries.get(caseFolded(wanted));
  if (isFolder(owner) && !owner.indexPage) {
    owner.indexPage = page;
    owner.rank = rank;
    return owner === folder ? file : `${owner.name}/index.html`;
  }
  let name = wanted;
  for (let number = 2; caseFolded(name) === "index" || folder.entries.has(caseFolded(name)); number++) {
    name = wanted.replace(/(\.\w+)?$/, `-${number}$1`);
  }
  folder.entries.set(caseFolded(name), { name, page, rank });
  return hasFileExtension(name) ? name : `${name}.html`;
}
