/** Runs a whole import and export on files that a test gives. */
import { toSketch } from "../../shared/outline/sketch";
import { Exporter } from "../export/exporter";
import { MANIFEST_FILE } from "../export/manifest";
import { scratch } from "../files/scratch.test-support";
import { readOutline } from "../site/read-outline";
import { importFolder, remarkText } from "./import";

type Files = Readonly<Record<string, string | Uint8Array>>;

/** Writes the files to `old`, imports that as `new/site.opml`, and exports the outline to `out`. */
export async function imported(files: Files) {
  const disk = scratch(Object.fromEntries(Object.entries(files).map(([file, content]) => [`old/${file}`, content])));
  const report = await importFolder(disk.path("old"), disk.path("new/site.opml"));
  const { outline } = readOutline(disk.path("new/site.opml"));
  const setup = { name: "site.opml", folder: disk.path("new") };
  const { problems } = await new Exporter().export(outline, setup, disk.path("out"));
  const site = disk.tree("out");
  const isGenerated = (file: string) =>
    file === MANIFEST_FILE ||
    (file === "404.html" && !toSketch(outline).includes("::name=404")) ||
    /^(?:wedge-assets|tags)\/|(?:^|\/)archive\/|^\w+\.xml$/.test(file);
  return {
    ...disk,
    report,
    remarks: report.remarks.map(remarkText),
    outline: toSketch(outline),
    problems: problems.filter(({ hint }) => !hint).map(({ message }) => message),
    hints: problems.filter(({ hint }) => hint).map(({ message }) => message),
    site,
    addresses: Object.keys(site).filter((file) => !isGenerated(file)),
  };
}

/** A Markdown file with YAML front matter. */
export const page = (frontMatter: string, text = "text"): string => `---\n${frontMatter}\n---\n\n${text}\n`;
