/** The theme folders beside an outline: finding them, and making one from a built-in theme. */
import { mkdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { type BuiltInTheme, builtInThemeNamed } from "../../shared/language/design";
import { builtInThemeFiles, type Host } from "../engine";
import { causeOf, codeOf } from "../files/file-errors";

/** Each gets a live thumbnail, which costs a page and a process. */
const MAX_LISTED = 4;

/**
 * The themes in the outline's folder and in its `themes` folder, as values of `siteTheme`. Beside the outline only
 * `theme.json` marks one, since any static folder may have a `theme.css`.
 */
export function themeFoldersOf(host: Host): string[] {
  const holds = (files: string[]) => (folder: string) => files.some((file) => host.stat(`${folder}/${file}`));
  const beside = host.list(".").filter(holds(["theme.json"]));
  const inThemes = host.list("themes").map((name) => `themes/${name}`);
  // A folder that has a built-in theme's name is told apart from it by its path.
  return [...beside, ...inThemes.filter(holds(["article.html", "variables.css", "theme.css"]))]
    .slice(0, MAX_LISTED)
    .map((folder) => (builtInThemeNamed(folder) ? `./${folder}` : folder));
}

async function makeNewFolder(parent: string, stem: string): Promise<string> {
  for (let count = 1; ; count++) {
    const name = count > 1 ? `${stem}-${count}` : stem;
    try {
      await mkdir(join(parent, name));
      return name;
    } catch (error) {
      if (codeOf(error) !== "EEXIST") throw error;
    }
  }
}

/** Writes the theme into a new folder in `parent`, and gives that folder's name. Nothing is replaced. */
export async function copyTheme(theme: BuiltInTheme, parent: string): Promise<string> {
  let name: string | undefined;
  try {
    name = await makeNewFolder(parent, `${theme}-theme`);
    for (const [file, text] of Object.entries(builtInThemeFiles(theme))) {
      await writeFile(join(parent, name, file), text, { flag: "wx" });
    }
    return name;
  } catch (error) {
    if (name) await rm(join(parent, name), { recursive: true, force: true });
    throw new Error(`Cannot make the theme's folder in ${parent}. ${causeOf(error)}`);
  }
}
