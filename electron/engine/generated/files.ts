import { perStructure, type SiteMap } from "../map/site-map";
import type { FolderGenerator, GeneratedFiles, Generator } from "../page/language";

const folderOf = (file: string) => file.slice(0, file.lastIndexOf("/") + 1);

/** An author's page of the same name wins. A folder's files are looked for only when one in it is asked for. */
export function generatedBy(
  generators: readonly Generator[],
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
    const filesIn = (folder: string) => folders.get(folder)?.files(site) ?? [];
    const get = (file: string) =>
      files.get(file) ?? filesIn(folderOf(file)).find((generated) => generated.file === file && !site.builtAt(file));
    return {
      get,
      has: (file) => get(file) !== undefined,
      keys() {
        const found = [...folders.keys()].flatMap(filesIn).map(({ file }) => file);
        return [...new Set([...files.keys(), ...found.filter((file) => !site.builtAt(file))])];
      },
    };
  };
}
