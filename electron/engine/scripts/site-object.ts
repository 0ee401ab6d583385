/** The engine's side of the `site` object, through which scripts see the pages and folders. */
import { nameKey } from "../../../shared/language/names";
import { escapeHtml } from "../html/headline-html";
import { linkTo } from "../links/resolve";
import type { Place } from "../map/place";
import { perStructure, perVersion } from "../map/site-map";
import { PageContext } from "../page/context";
import type { Json } from "./sandbox/protocol";
import { readValue } from "./values";

const placesOfStructure = perStructure((site) => site.places());

export const allPlaces = perVersion((site) => placesOfStructure(site).map((place) => site.current(place)));

/** Gives places numbers by which a script can name them, since only JSON passes into the sandbox. */
export class PlaceIds {
  readonly #places: Place[] = [];
  readonly #ids = new Map<Place, number>();

  idOf(place: Place): number {
    const id = this.#ids.get(place) ?? this.#places.push(place) - 1;
    this.#ids.set(place, id);
    return id;
  }

  at(id: Json): Place {
    const place = this.#places[Number(id)];
    if (!place) throw new Error("There is no such page.");
    return place;
  }
}

const FACTS: Record<string, (page: PageContext, place: Place) => Json> = {
  path: (_page, { front }) => front.file,
  href: (page, place) => escapeHtml(linkTo(page, place)),
  listed: (_page, place) => place.isListed,
  type: (_page, { front }) => front.values.get("type") ?? front.type,
};

/** A folder is described by its index page, where it has one. */
export function placeValue(page: PageContext, place: Place, name: string): Json {
  const key = nameKey(name);
  if (Object.hasOwn(FACTS, key)) return FACTS[key]?.(page, place);
  const valueAt = (at: Place) => readValue(new PageContext(page.language, page.site, at, page.output, page), name);
  return valueAt(place) ?? (place.front === place ? undefined : valueAt(place.front));
}

export function placeNames(place: Place): string[] {
  return [...new Set(["title", ...Object.keys(FACTS), ...place.values.settings().map(({ name }) => name)])];
}
