/** `[[Page title]]`, `[[Page title|label]]` and `[[Page title#Heading]]`. */
import type { Headline } from "../../../shared/outline/headline";
import type { Place } from "../map/place";
import { walkKey } from "../map/segments";
import { perStructure } from "../map/site-map";
import type { PageContext } from "../page/context";
import { slugOf } from "../text/slug";
import { linkTo } from "./resolve";

export const PAGE_LINK = /\[\[([^[\]|\n]+)(?:\|([^[\]\n]+))?\]\]/g;

const placesByTitle = perStructure((site) => {
  const index = new Map<string, Place[]>();
  const places = site.places();
  const add = (name: string | undefined, place: Place) => {
    const key = walkKey(name ?? "");
    if (key && !index.get(key)?.push(place)) index.set(key, [place]);
  };
  for (const place of places) add(place.title, place);
  const titles = new Set(index.keys());
  for (const place of places) {
    for (const alias of [place.own("linkTitle"), place.headline.text, place.segment]) {
      if (!titles.has(walkKey(alias ?? ""))) add(alias, place);
    }
  }
  return index;
});

function sharedLength(a: string, b: string): number {
  let length = 0;
  for (let at = 0; at < a.length && a[at] === b[at]; at++) if (a[at] === "/") length++;
  return length;
}

/** Of several pages with one title the nearest wins, so each translation links within its own language. */
function placeTitled(page: PageContext, title: string): Place | undefined {
  const places = placesByTitle(page.site).get(walkKey(title)) ?? [];
  const nearness = (place: Place) => sharedLength(place.file, page.place.file);
  const nearest = places.reduce((best, place) => (best && nearness(best) >= nearness(place) ? best : place), places[0]);
  if (nearest || !title.includes("/")) return nearest;
  page.output.volatile = true;
  return page.site.find(title);
}

/** The link for what stands before the `|`. Undefined, with a problem, when no page has that title. */
export function pageLinkHref(page: PageContext, target: string, headline: Headline): string | undefined {
  const [, title = "", heading = ""] = /^([^#]*)#(.+)$/.exec(target) ?? [];
  const whole = heading && !title.trim() ? undefined : placeTitled(page, target);
  if (whole) return linkTo(page, whole);
  const place = heading ? (title.trim() ? placeTitled(page, title) : page.place) : undefined;
  if (place) return `${linkTo(page, place)}#${slugOf(heading)}`;
  page.report(`No page has the title "${target.trim()}". Correct the [[link]], or add that page.`, headline);
  return undefined;
}
