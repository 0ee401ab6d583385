import type { Problem } from "../../shared/language/problem";
import type { Asset } from "./api";
import { pathFrom } from "./links/hrefs";
import type { Place } from "./map/place";
import type { SiteMap } from "./map/site-map";

/** A link that leads back to its own folder would otherwise be followed without end. */
const MAX_FOLDER_DEPTH = 32;

function filesIn(site: SiteMap, folder: string, depth = 0): string[] {
  const { host } = site.options;
  return host.list(folder).flatMap((name) => {
    const path = `${folder}/${name}`;
    if (host.stat(path)?.kind === "folder") return depth < MAX_FOLDER_DEPTH ? filesIn(site, path, depth + 1) : [];
    return site.outlines.isSource(path) ? [] : [path];
  });
}

/** The files of every `#staticFolder`, each at the path that it has beside the outline. */
export function staticFolders(site: SiteMap, places: readonly Place[]): { assets: Asset[]; problems: Problem[] } {
  const files = new Set<string>();
  const problems: Problem[] = [];
  for (const place of places) {
    const setting = place.parent ? place.values.own("staticFolder") : place.values.setting("staticFolder");
    if (!setting?.value.trim()) continue;
    const headline = setting.headline ?? place.headline;
    const origin = site.outlines.originOf(headline);
    const folder = origin.fetched ? undefined : pathFrom(origin.file, setting.value.trim())?.replace(/\/$/, "");
    if (folder && site.options.host.stat(folder)?.kind === "folder") {
      for (const file of filesIn(site, folder)) files.add(file);
    } else {
      const message = `There is no folder "${setting.value}" beside the outline. Correct #staticFolder, or make it.`;
      problems.push(site.problem(message, headline, place));
    }
  }
  return { assets: [...files].map((path) => ({ file: path, source: { kind: "file", path } })), problems };
}
