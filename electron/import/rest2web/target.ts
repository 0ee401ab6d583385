/** Where a rest2web page is built, and where it is listed. */
import { posix } from "node:path";
import { folderOf, joinPath, stemOf } from "../source-folder";
import type { SourcePage } from "./pages";
import { keywordIn } from "./restindex";

export interface Target {
  /** Its file in the site, or undefined if it lies outside. */
  readonly address: string | undefined;
  /** The link to it from anywhere in the site. */
  readonly url: string;
  /** Whether a headline at `address` would be listed in the page's own directory. */
  readonly isInPlace: boolean;
  /** The address for a headline that only lists the page there. */
  readonly entry: string;
}

/** `index` is the index page of the page's directory, and `folder` that directory's place in the site. */
export function targetOf(page: SourcePage, index: SourcePage, folder: string): Target {
  const extension = keywordIn([...index.restindex, ...page.restindex], "file-extension")?.replace(/^\./, "") ?? "html";
  const written = keywordIn(page.restindex, "target") ?? `${stemOf(page.file)}.${extension}`;
  const isElsewhere = /^(?:[a-z]+:|\/\/)/i.test(written);
  const path = joinPath(written.startsWith("/") ? "" : folder, written);
  const isInList = posix.basename(page.file) === "restindex.txt";
  const entry = joinPath(folder, `${page === index ? "index" : stemOf(isInList ? written : page.file)}.html`);
  return {
    address: isElsewhere || path.startsWith("../") ? undefined : path,
    url: isElsewhere ? written : `/${path}`,
    isInPlace: page === index ? path === entry : folderOf(path) === folder && path.endsWith(".html"),
    entry,
  };
}
