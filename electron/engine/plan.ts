import type { ExportPlan } from "./api";
import { LANGUAGE } from "./language";
import type { SiteMap } from "./map/site-map";
import { settle } from "./pending";
import { renderAddress, renderPlace } from "./render";
import { staticFolders } from "./static-folders";
import { structureProblems } from "./structure-problems";

export function planExport(site: SiteMap): ExportPlan {
  const places = site.places();
  const built = new Map(places.filter((place) => place.isBuilt).map((place) => [place.file, place]));
  const copied = staticFolders(site, places);

  const render = (file: string) => {
    const place = built.get(file);
    const page = place ? renderPlace(site, place) : renderAddress(site, file);
    if (!page) throw new Error(`The site has no file "${file}".`);
    return page;
  };
  return {
    files: [...built.keys(), ...LANGUAGE.generatedFiles(site).keys()],
    assets: copied.assets,
    problems: [...structureProblems(site, places), ...copied.problems],
    sequential: false,
    render: (file) => settle(() => render(file)),
    finish: async () => ({ assets: [], problems: [], log: [] }),
  };
}
