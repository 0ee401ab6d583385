import type { ExportPlan } from "./api";
import { LANGUAGE } from "./language";
import type { SiteMap } from "./map/site-map";
import { Output } from "./page/output";
import { settle } from "./pending";
import { contextAt, renderAddress, renderPlace } from "./render";
import { Plugins, pluginsAmong } from "./scripts/plugins";
import { staticFolders } from "./static-folders";
import { structureProblems } from "./structure-problems";

export function planExport(site: SiteMap): ExportPlan {
  const places = site.places();
  const built = new Map(places.filter((place) => place.isBuilt).map((place) => [place.file, place]));
  const copied = staticFolders(site, places);

  const files = [...built.keys(), ...LANGUAGE.generatedFiles(site).keys()];

  const entries = pluginsAmong(places);
  const pluginOutput = new Output(site.root.file);
  let starting: Promise<Plugins> | undefined;
  const started = () => {
    starting ??= Plugins.start(entries, (place) => contextAt(site, place, pluginOutput), new Set(files));
    return starting;
  };

  const render = (file: string, plugins: Plugins) => {
    const place = built.get(file);
    const page = place
      ? renderPlace(site, place, new Output(file), (rendered) => plugins.see(rendered))
      : renderAddress(site, file);
    if (!page) throw new Error(`The site has no file "${file}".`);
    return page;
  };
  return {
    files,
    assets: copied.assets,
    problems: [...structureProblems(site, places), ...copied.problems],
    sequential: entries.size > 0,
    async render(file) {
      const plugins = await started();
      return settle(() => render(file, plugins));
    },
    async finish() {
      const assets = (await started()).end();
      return { assets, problems: pluginOutput.problems, log: pluginOutput.log };
    },
  };
}
