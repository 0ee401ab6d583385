import { existsSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { writeOpml } from "../../shared/formats/opml/write";
import { writeAtomically } from "../files/atomic-write";
import { causeOf, codeOf } from "../files/file-errors";
import { copyBeside, staticPaths } from "./copies";
import { readMarkdownSite } from "./markdown/site";
import { type ImportReport, remarkText } from "./report";
import { readRest2webSite } from "./rest2web/site";
import { siteOutline } from "./site-outline";
import { SourceFolder } from "./source-folder";

export { type ImportReport, remarkText, summaryOf } from "./report";

/**
 * Turns a rest2web site or a folder of Markdown files into an outline, and copies its other files beside that. Throws
 * an error whose message is for the person if there is nothing to import, or if the outline exists and `force` is off.
 */
export async function importFolder(folder: string, outlineFile: string, { force = false } = {}): Promise<ImportReport> {
  if (!force && existsSync(outlineFile)) {
    throw new Error(`${outlineFile} exists already. Choose another name, or replace it with --force.`);
  }
  const source = openFolder(folder);
  const site = readRest2webSite(source) ?? readMarkdownSite(source);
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
