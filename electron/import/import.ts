/**
 * Turns a folder that was written for another program into an outline. This is the only file of `import/` that the app
 * and the command line use.
 */
import { existsSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { writeOpml } from "../../shared/formats/opml/write";
import { counted } from "../../shared/wording";
import { writeAtomically } from "../files/atomic-write";
import { causeOf, codeOf } from "../files/file-errors";
import { eleventySite } from "./generators/eleventy";
import { hugoSite } from "./generators/hugo";
import { jekyllSite } from "./generators/jekyll";
import { notesFolder } from "./generators/notes";
import { readMarkdownSite } from "./markdown/site";
import { copyBeside, staticPaths } from "./outline/copies";
import type { ImportedSite } from "./outline/imported-site";
import { siteOutline } from "./outline/site-outline";
import { readRest2webSite } from "./rest2web/site";
import { type Remark, remarkText, SourceFolder } from "./source/source-folder";

export { remarkText };

interface ImportReport {
  /** `rest2web`, `Hugo`, `Jekyll`, `Eleventy`, `Obsidian` or `Markdown`. */
  readonly kind: string;
  readonly pages: number;
  /** How many files were put beside the outline. */
  readonly files: number;
  readonly remarks: readonly Remark[];
}

export function summaryOf({ kind, pages, files }: ImportReport): string {
  return `Imported ${counted(pages, "page")}${files > 0 ? ` and ${counted(files, "file")}` : ""} from ${kind}.`;
}

/**
 * Reads the folder with the first importer that recognises it. A program that builds from Markdown files has a file in
 * `generators/`, and one with a format of its own has a folder, as `rest2web/` does.
 */
function readSite(source: SourceFolder): ImportedSite {
  return (
    readRest2webSite(source) ??
    readMarkdownSite(source, eleventySite(source) ?? jekyllSite(source) ?? hugoSite(source) ?? notesFolder(source))
  );
}

/**
 * Writes the outline, and copies the folder's other files beside it. Throws an error whose message is for the user if
 * there is nothing to import, or if the outline exists and `force` is off.
 */
export async function importFolder(folder: string, outlineFile: string, { force = false } = {}): Promise<ImportReport> {
  if (!force && existsSync(outlineFile)) {
    throw new Error(`${outlineFile} exists already. Choose another name, or replace it with --force.`);
  }
  const source = openFolder(folder);
  const site = readSite(source);
  if (site.pages.length === 0) {
    const cause = `${folder} has no Markdown or rest2web page that can be imported.`;
    throw new Error([cause, ...source.remarks.map(remarkText)].join("\n"));
  }
  try {
    const file = resolve(outlineFile);
    await mkdir(dirname(file), { recursive: true });
    const copies = await copyBeside(file, site.copies, source);
    await writeAtomically(file, writeOpml(siteOutline(site, staticPaths(dirname(file), copies), source)));
    const pages = new Set(site.pages.map((page) => page.source).filter((file) => source.files.has(file))).size;
    return { kind: site.kind, pages, files: copies.length, remarks: source.remarks };
  } catch (error) {
    throw new Error(`Cannot write ${outlineFile}. ${causeOf(error)}`);
  }
}

function openFolder(folder: string): SourceFolder {
  try {
    return new SourceFolder(folder);
  } catch (error) {
    const cause = codeOf(error) === "ENOTDIR" ? "It is not a folder; wedge convert takes one file." : causeOf(error);
    throw new Error(`Cannot import ${folder}. ${cause}`);
  }
}
