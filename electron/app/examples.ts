/** Makes a copy of one of the example sites that come with the app. */
import { join } from "node:path";
import type { Example } from "../../shared/ipc/documents";
import { copyExample } from "../documents/examples";

/** The names that copies of the examples are offered under. */
export const EXAMPLE_NAMES: Readonly<Record<Example, string>> = {
  tour: "Tour of Wedge",
  blog: "My Blog",
  docs: "My Documentation",
  talk: "My Talk",
};

/** Gives the path of the copy's outline. */
export const makeFromExample = (example: Example, folder: string): Promise<string> =>
  copyExample(join(__dirname, "examples", example), folder);
