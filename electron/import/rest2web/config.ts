/**
 * Reads a rest2web site's config file, and finds the other files in the source and target directories that it names.
 */
import { joined, parseConfig } from "../../site/settings/config";
import type { FileCopy } from "../outline/imported-site";
import { below, folderOf, isIn, joinPath, type SourceFolder } from "../source/source-folder";
import { hasRestindex } from "./pages";

export interface SiteConfig {
  /** The folder of the root's `index.txt`. */
  readonly start: string;
  /** The folder of the built site, where style sheets and images usually live. */
  readonly target?: string;
  readonly uservalues: Readonly<Record<string, string>>;
}

/** Undefined if the folder is no rest2web site. The config file may have any name, though `r2w.ini` comes first. */
export function readSiteConfig(source: SourceFolder): SiteConfig | undefined {
  const isStart = (folder: string) => {
    const index = joinPath(folder, "index.txt");
    return source.files.has(index) && hasRestindex(index, source);
  };
  const candidates = [...source.files].filter((file) => /^[^/]+\.ini$/i.test(file));
  const file = candidates.includes("r2w.ini")
    ? "r2w.ini"
    : candidates.find((name) => /^\s*start_directory\s*=/m.test(source.text(name) ?? ""));
  if (!file) return isStart("") ? { start: "", uservalues: {} } : undefined;

  const { root, faults } = parseConfig(source.text(file) ?? "");
  for (const { reason, line } of faults) source.remark(file, `left out: ${reason}`, line);
  const setting = (key: string) => joined(root.entries.get(key)?.value ?? "");
  const remark = (key: string, message: string) => source.remark(file, message, root.entries.get(key)?.line);
  if (setting("macros")) remark("macros", `the Python macros in ${setting("macros")} were left out; see #macros`);

  let start = joinPath(setting("start_directory"));
  if (!isStart(start)) {
    const outermostFirst = [...source.files].map(folderOf).sort((a, b) => a.length - b.length);
    const found = [...new Set(outermostFirst)].find(isStart);
    const cause = `the start_directory "${start}" is not in the imported folder, or has no index.txt`;
    remark("start_directory", found === undefined ? cause : `${cause}, so "${found || "."}" was read instead`);
    if (found === undefined) return undefined;
    start = found;
  }
  const entries = [...(root.sections.get("uservalues")?.entries.values() ?? [])];
  const uservalues = Object.fromEntries(entries.map(({ key, value }) => [key, joined(value)]));
  const target = joinPath(setting("target_directory"));
  return { start, uservalues, ...(target && target !== start && { target }) };
}

/** The scripts, settings and logs of rest2web itself. */
const TOOL_FILE = /\.(?:pyc?|ini)$|(?:^|\/)(?:__prune__|log\.txt)$/;

/**
 * The files to copy besides the pages: those that are not among the `used` sources, and whose addresses are not
 * `taken`. A file in the target directory was part of the site. One among the sources was not, so it is exported only
 * if something links to it.
 */
export function otherFiles(
  { start, target }: SiteConfig,
  used: Set<string>,
  taken: Set<string>,
  source: SourceFolder,
): FileCopy[] {
  const isBuilt = (file: string) =>
    target !== undefined && isIn(target, file) && (isIn(start, target) || !isIn(start, file));
  const files = [...source.files].filter((file) => !used.has(file));
  const copies = [
    ...files.filter(isBuilt).map((file) => ({ source: file, address: below(target ?? "", file), isStatic: true })),
    ...files
      .filter((file) => isIn(start, file) && !isBuilt(file) && !TOOL_FILE.test(file))
      .map((file) => ({ source: file, address: below(start, file), isStatic: false })),
  ];
  return copies.filter(({ address }) => !taken.has(address) && taken.add(address));
}
