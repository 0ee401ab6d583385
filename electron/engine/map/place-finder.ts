/** Searches a site for the pages that set some value, without visiting every page after each edit. */
import { type Headline, perHeadline } from "../../../shared/outline/headline";
import { partsOf } from "../tree/parts";
import { deeperLayerOf, type Layer, layerOf } from "./layer";
import type { Place } from "./place";
import type { SiteMap } from "./site-map";

/**
 * Finds the pages and folders whose own settings pass a test, in outline order. It remembers which subtrees hold
 * none, so that after an edit it costs the edited path rather than the site.
 */
export function placeFinder(test: (settings: Layer["settings"]) => boolean): (site: SiteMap) => Place[] {
  const passes = (headline: Headline) => test(layerOf(headline).settings) || test(deeperLayerOf(headline).settings);
  const holdsOne: (headline: Headline) => boolean = perHeadline(
    (headline) => passes(headline) || partsOf(headline).branches.some(holdsOne),
  );
  const from = (place: Place): Place[] => {
    if (!holdsOne(place.headline)) return [];
    return [...(passes(place.headline) ? [place] : []), ...place.branches.flatMap(from)];
  };
  return (site) => from(site.root);
}
