/** Copies one of the bundled example sites into a folder of the user's. */
import { mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import { extname, join } from "node:path";
import { ifPresent } from "../files/file-errors";

/** Copies an example into a folder that is new or empty, and gives the path of the copy's outline. */
export async function copyExample(example: string, folder: string): Promise<string> {
  const outline = (await readdir(example)).find((name) => extname(name) === ".opml");
  if (!outline) throw new Error(`The example in ${example} has no outline.`);
  if ((await ifPresent(readdir(folder)))?.length) throw new Error(`${folder} is not empty. Choose a new name.`);
  await copyFolder(example, folder);
  return join(folder, outline);
}

/** `fs.cp` cannot read from a packaged app's archive, and would carry over its read-only permissions. */
async function copyFolder(from: string, to: string): Promise<void> {
  await mkdir(to, { recursive: true });
  for (const entry of await readdir(from, { withFileTypes: true })) {
    const [source, copy] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isDirectory()) await copyFolder(source, copy);
    else await writeFile(copy, await readFile(source), { flag: "wx" });
  }
}
