/** Copies one of the bundled example sites into a folder of the user's. Nothing that is there is ever replaced. */
import { lstat, mkdir, readdir, readFile, stat, writeFile } from "node:fs/promises";
import { dirname, extname, join } from "node:path";
import type { Example } from "../../shared/examples";
import { causeOf, codeOf, ifPresent } from "../files/file-errors";

/** The paths of a folder's files. `fs.cp` and a recursive `readdir` cannot read from a packaged app's archive. */
async function filesIn(root: string, folder = ""): Promise<string[]> {
  const entries = await readdir(join(root, folder), { withFileTypes: true });
  const found = entries.map((entry) =>
    entry.isDirectory() ? filesIn(root, join(folder, entry.name)) : join(folder, entry.name),
  );
  return (await Promise.all(found)).flat();
}

/** Gives the path of the copy's outline, which keeps its name unless `outlineName` gives another. */
export async function copyExample(example: Example, folder: string, outlineName?: string): Promise<string> {
  // All built code lies directly in dist/, beside the examples.
  const source = join(__dirname, "examples", example);
  const files = await filesIn(source);
  const outline = files.find((file) => extname(file) === ".opml" && dirname(file) === ".");
  if (!outline) throw new Error(`The example in ${source} has no outline.`);
  const copyOf = (file: string) => join(folder, file === outline ? (outlineName ?? file) : file);
  try {
    for (const copy of files.map(copyOf)) {
      const parent = await ifPresent(stat(dirname(copy)));
      const taken = parent && !parent.isDirectory() ? dirname(copy) : (await ifPresent(lstat(copy))) && copy;
      if (taken) throw new Error(`${taken} is there already, so nothing was made. Choose another folder.`);
    }
    for (const file of files) {
      await mkdir(dirname(copyOf(file)), { recursive: true });
      await writeFile(copyOf(file), await readFile(join(source, file)), { flag: "wx" });
    }
  } catch (error) {
    throw codeOf(error) ? new Error(`Cannot make a site in ${folder}. ${causeOf(error)}`) : error;
  }
  return copyOf(outline);
}
