/** Gathers the generators' files, such as feeds and tag pages, into one table that can be asked by file name. */
import { perStructure, type SiteMap } from "../map/site-map";
import type { FileGenerator, FolderGenerator, GeneratedFiles } from "../page/context";

const folderOf = (file: string) => file.slice(0, file.lastIndexOf("/") + 1);

/**
 * An author's page wins over a generated file of the same name. A generated folder is read only when a file in it is
 * asked for.
 */
export function generatedBy(
  generators: readonly FileGenerator[],
  folderGenerators: readonly FolderGenerator[],
): (site: SiteMap) => GeneratedFiles {
  const ofStructure = perStructure((site) => {
    const files = generators.flatMap((generate) => generate(site)).filter(({ file }) => !site.builtAt(file));
    const folders = folderGenerators.flatMap((generate) => generate(site));
    return {
      files: new Map(files.map((generated) => [generated.file, generated])),
      folders: new Map(folders.map((generated) => [generated.folder, generated])),
    };
  });

  return (site) => {
    const { files, folders } = ofStructure(site);
    const filesIn = (folder: string, stamps?: Map<string, string | undefined>) =>
      folders.get(folder)?.files(site, stamps) ?? [];
    return {
      get: (file, stamps) =>
        files.get(file) ??
        filesIn(folderOf(file), stamps).find((generated) => generated.file === file && !site.builtAt(file)),
      keys() {
        const found = [...folders.keys()].flatMap((folder) => filesIn(folder)).map(({ file }) => file);
        return [...new Set([...files.keys(), ...found.filter((file) => !site.builtAt(file))])];
      },
    };
  };
}
