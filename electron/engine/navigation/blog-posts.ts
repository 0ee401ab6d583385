/** Which pages are a blog's posts, and in what order. */
import { nameKey } from "../../../shared/language/names";
import { placeFinder } from "../map/place-finder";
import { perStructure } from "../map/site-map";
import { parseDate } from "../text/dates";
import { entryOf, listedBelow, type NavEntry, perEntry, rootEntry } from "./entry";

const NOT_POSTS = new Set(["index", "bloghome", "redirect"]);

const isBlogHome = ({ place }: NavEntry) =>
  [place, place.front].some(
    ({ type, values }) => type === "bloghome" || nameKey(values.get("method") ?? "") === "bloghome",
  );

/** The blog that an entry is in, or is. Its years and months are `bloghome` too, so the outermost one counts. */
export const blogOf: (entry: NavEntry) => NavEntry | undefined = perEntry(
  (entry) => (entry.parent && blogOf(entry.parent)) ?? (isBlogHome(entry) ? entry : undefined),
);

const placesNamingBlog = placeFinder((settings) =>
  ["type", "method"].some((name) => nameKey(settings.get(name)?.value ?? "") === "bloghome"),
);

export const blogsOf = perStructure((site) => {
  const entries = [rootEntry(site), ...placesNamingBlog(site).map((place) => entryOf(site, place))];
  return [...new Set(entries.flatMap((entry) => blogOf(entry) ?? []))];
});

export const isDay = ({ place }: NavEntry): boolean => place.type === "calendarday";

/** Its own date, else that of the month or year which it is filed in. */
export const dateOf = perEntry(({ place: { front } }) => parseDate(front.values.get("created"), front.timeZone));

/** Pages with no date come last, in outline order. */
export function newestFirst(entries: readonly NavEntry[]): NavEntry[] {
  const time = (entry: NavEntry) => dateOf(entry)?.getTime() ?? Number.MIN_SAFE_INTEGER;
  return [...entries].sort((a, b) => time(b) - time(a));
}

/** The posts at any depth. A calendar day shows its items in full, so they do not count as posts of their own. */
function postsBelow(entry: NavEntry): NavEntry[] {
  return listedBelow(entry).flatMap((below) => {
    const { front } = below.place;
    const isPost = front.kind === "page" && !NOT_POSTS.has(front.type);
    return [...(isPost ? [below] : []), ...(isDay(below) ? [] : postsBelow(below))];
  });
}

export const postsOf = perEntry((entry) => newestFirst(postsBelow(entry)));
