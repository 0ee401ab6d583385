import type { Copy } from "../imported-site";
import { below, isIn, type SourceFolder } from "../source-folder";
import type { SiteConfig } from "./config";

/** What rest2web runs or is steered by. */
const MACHINERY = /\.(?:pyc?|ini)$|(?:^|\/)(?:__prune__|log\.txt)$/;

/**
 * The files that are not among the `used` sources, for addresses that are not `taken`. What the target directory holds
 * was part of the site. What lies among the sources was not, so it is exported only if something links to it.
 */
export function otherFiles(
  { start, target }: SiteConfig,
  used: Set<string>,
  taken: Set<string>,
  source: SourceFolder,
): Copy[] {
  const isBuilt = (file: string) =>
    target !== undefined && isIn(target, file) && (isIn(start, target) || !isIn(start, file));
  const files = [...source.files].filter((file) => !used.has(file));
  const copies = [
    ...files.filter(isBuilt).map((file) => ({ source: file, address: below(target ?? "", file), isStatic: true })),
    ...files
      .filter((file) => isIn(start, file) && !isBuilt(file) && !MACHINERY.test(file))
      .map((file) => ({ source: file, address: below(start, file), isStatic: false })),
  ];
  return copies.filter(({ address }) => !taken.has(address) && taken.add(address));
}
