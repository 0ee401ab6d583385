/** Makes a copy of one of the example sites that come with the app. */
import { readdir } from "node:fs/promises";
import type { Example } from "../../shared/examples";
import { copyExample } from "../documents/examples";
import { ifPresent } from "../files/file-errors";

/** The names that copies of the examples are offered under. */
export const EXAMPLE_NAMES: Readonly<Record<Example, string>> = {
  tour: "Tour of Wedge",
  blog: "My Blog",
  docs: "My Documentation",
  magazine: "My Magazine",
  talk: "My Talk",
};

/** The folder must be new or empty. Gives the path of the copy's outline. */
export async function makeFromExample(example: Example, folder: string): Promise<string> {
  if ((await ifPresent(readdir(folder)))?.length) throw new Error(`${folder} is not empty. Choose a new name.`);
  return copyExample(example, folder);
}
