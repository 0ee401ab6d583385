/** The walk: finds the headline at an address by going down the outline one segment at a time. */
import { walkKey } from "../../../shared/language/address";
import { attributeOf } from "../../../shared/language/names";
import type { Headline } from "../../../shared/outline/headline";
import { withoutMarkup } from "../html/headline-html";
import type { Place } from "./place";

/** Finds the first of some places by a key, building the index when it is first asked. */
function finder(keyOf: (place: Place) => string): (places: readonly Place[], key: string) => Place | undefined {
  const indexes = new WeakMap<readonly Place[], Map<string, Place>>();
  return (places, key) => {
    if (!key || places.length === 0) return undefined;
    let index = indexes.get(places);
    if (!index) {
      index = new Map();
      for (const place of places) {
        const own = keyOf(place);
        if (!index.has(own)) index.set(own, place);
      }
      indexes.set(places, index);
    }
    return index.get(key);
  };
}

const bySegment = finder((place) => place.segment.toLowerCase());
const byName = finder((place) => walkKey(attributeOf(place.headline, "name") ?? ""));
const byText = finder((place) => walkKey(withoutMarkup(place.headline.text)));

/** One step of the walk. A page's own segment always finds it. Failing that, names are compared, and then texts. */
function step(place: Place, segment: string): Place | undefined {
  const lower = segment.normalize().toLowerCase();
  const bare = lower.replace(/\.html$/, "");
  const exact = (places: readonly Place[]) => bySegment(places, bare) ?? bySegment(places, lower);
  const found = exact(place.branches);
  if (found) return found;
  const key = walkKey(bare);
  return (
    byName(place.branches, key) ??
    byName(place.subs, key) ??
    byText(place.branches, key) ??
    exact(place.subs) ??
    byText(place.subs, key)
  );
}

/** The place at an address, in any of its spellings. */
export function walk(root: Place, address: string): Place | undefined {
  const segments = address.split("/").filter((segment) => segment && segment !== ".");
  if (segments.at(-1)?.toLowerCase() === "index.html") segments.pop();
  let place: Place | undefined = root;
  for (const [index, segment] of segments.entries()) {
    const namesFolder = index === segments.length - 1 && segment.toLowerCase() === "index";
    const next: Place | undefined = step(place, segment) ?? (namesFolder ? place : undefined);
    if (!next) return undefined;
    place = next;
  }
  return place.front;
}

/** The places from the root down to a headline, as far as the walk reaches. */
export function placesAlong(root: Place, trail: readonly Headline[]): Place[] {
  const places = [root];
  let place: Place | undefined = root;
  for (const headline of trail) {
    place = place.branchOf(headline) ?? place.subs.find((sub) => sub.headline.id === headline.id);
    if (!place) break;
    places.push(place);
  }
  return places;
}
