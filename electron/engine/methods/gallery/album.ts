/** The images in a gallery's folder, and the address of each one's page. */
import { messageOf } from "../../../../shared/errors";
import { createHeadline } from "../../../../shared/outline/headline";
import type { Place } from "../../map/place";
import { SegmentClaims } from "../../map/segments";
import { perVersion, type SiteMap } from "../../map/site-map";
import { Pending } from "../../pending";
import { extensionOf, mediaTypeOf } from "../../text/media-types";
import { type Size, sizeOfImage } from "./image-size";

export interface Picture {
  /** The image's file name. */
  readonly name: string;
  /** From the outline's folder. */
  readonly path: string;
  /** Its page's place in the site. */
  readonly file: string;
  readonly size: Size;
}

export interface Album {
  readonly pictures: readonly Picture[];
  /** Why the folder, or an image in it, is missing from the gallery. */
  readonly faults: readonly string[];
}

const isImage = (name: string) => mediaTypeOf(name)?.startsWith("image/") && extensionOf(name) !== "ico";

export const stemOf = (name: string): string => name.replace(/\.[^.]*$/, "");

/** `2.jpg` comes before `10.jpg`, on every machine. */
const sortKey = (name: string) => name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, "0"));
const byName = (a: string, b: string) => Number(sortKey(a) > sortKey(b)) - Number(sortKey(a) < sortKey(b));

/** From the outline's folder. A fetched outline may name none. */
function folderOf({ outlines }: SiteMap, place: Place): string | undefined {
  const setting = place.values.setting("folder");
  const written = setting?.value.trim();
  if (!written) return undefined;
  const origin = outlines.originOf(setting?.headline ?? place.headline);
  if (origin.fetched || outlines.originOf(place.headline).fetched) return undefined;
  return outlines.locate(written, origin).file.replace(/\/$/, "");
}

function readAlbum({ options: { host } }: SiteMap, place: Place, folder: string): Album {
  const claims = new SegmentClaims(["index", ...place.branches.map(({ segment }) => segment)]);
  const pictures: Picture[] = [];
  const faults: string[] = [];
  for (const name of host.list(folder).filter(isImage).sort(byName)) {
    const path = folder === "." ? name : `${folder}/${name}`;
    try {
      const size = sizeOfImage(host, path);
      const segment = claims.claim(createHeadline(0, "", { name: stemOf(name).replace(/[\s.]+/g, "-") }));
      pictures.push({ name, path, size, file: `${place.folder}${segment}.html` });
    } catch (thrown) {
      if (thrown instanceof Pending) throw thrown;
      faults.push(messageOf(thrown));
    }
  }
  if (pictures.length + faults.length === 0) faults.push(`The folder "${folder}" has no images. Add some to it.`);
  return { pictures, faults };
}

const albumsOf = perVersion(() => new Map<string, { modified: number; album: Album }>());

/** Read once for a version of the site, and again when files come or go. */
export function albumOf(site: SiteMap, place: Place): Album {
  const folder = folderOf(site, place);
  const stat = folder === undefined ? undefined : site.options.host.stat(folder);
  if (folder === undefined || stat?.kind !== "folder") {
    const cause = folder === undefined ? "This gallery names no folder" : `There is no folder "${folder}"`;
    return { pictures: [], faults: [`${cause}. Set its folder attribute to a folder of images beside the outline.`] };
  }
  const known = albumsOf(site).get(place.file);
  if (known?.modified === stat.modified) return known.album;
  const album = readAlbum(site, place, folder);
  albumsOf(site).set(place.file, { modified: stat.modified, album });
  return album;
}
