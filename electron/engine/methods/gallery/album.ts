/**
 * The images in a gallery's folder, with the address of each one's page and its caption. A sub of the gallery whose
 * text is an image's file name describes that image.
 */
import { messageOf } from "../../../../shared/errors";
import { attributeOf } from "../../../../shared/language/names";
import { createHeadline, type Headline, perHeadline } from "../../../../shared/outline/headline";
import type { FileStamps } from "../../api/host";
import { asAttribute } from "../../fragments/words";
import { escapeHtml, headlineHtml } from "../../html/headline-html";
import type { Size } from "../../images/header";
import { Pending } from "../../loading/pending";
import type { Place } from "../../map/place";
import { UniqueSegments, wantedSegment } from "../../map/segments";
import { perVersion, type SiteMap } from "../../map/site-map";
import { extensionOf, isImageName } from "../../text/media-types";
import { partsOf } from "../../tree/parts";
import { sizeOfImage } from "./image-size";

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
  /** What it was read from. */
  readonly files: FileStamps;
}

const isImage = (name: string) => isImageName(name) && extensionOf(name) !== "ico";

const stemOf = (name: string): string => name.replace(/\.[^.]*$/, "");

/** `2.jpg` comes before `10.jpg`, on every machine. */
const sortKey = (name: string) => name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, "0"));
const byName = (a: string, b: string) => Number(sortKey(a) > sortKey(b)) - Number(sortKey(a) < sortKey(b));

/** The gallery's folder of images, as a path from the outline's folder. A fetched outline may not name one. */
function folderOf({ outlines }: SiteMap, place: Place): string | undefined {
  const setting = place.values.setting("folder");
  const written = setting?.value.trim().normalize();
  if (!written) return undefined;
  const origin = outlines.originOf(setting?.headline ?? place.headline);
  if (origin.fetched || outlines.originOf(place.headline).fetched) return undefined;
  return outlines.locate(written, origin).file.replace(/\/$/, "");
}

function readAlbum({ options: { host } }: SiteMap, place: Place, folder: string): Album {
  const files = new Map([[folder, host.stat(folder)?.stamp]]);
  const claims = new UniqueSegments(["index", ...place.branches.map(({ segment }) => segment)]);
  const pictures: Picture[] = [];
  const faults: string[] = [];
  for (const name of host.list(folder).filter(isImage).sort(byName)) {
    const path = folder === "." ? name : `${folder}/${name}`;
    const stamp = host.stat(path)?.stamp;
    files.set(path, stamp);
    try {
      const size = sizeOfImage(host, path, stamp);
      const named = createHeadline(0, "", { name: stemOf(name).replace(/[\s.]+/g, "-") });
      const segment = claims.claim(wantedSegment(named, place.addressStyle));
      pictures.push({ name, path, size, file: `${place.folder}${segment}.html` });
    } catch (thrown) {
      if (thrown instanceof Pending) throw thrown;
      faults.push(messageOf(thrown));
    }
  }
  if (pictures.length + faults.length === 0) faults.push(`The folder "${folder}" has no images. Add some to it.`);
  return { pictures, faults, files };
}

const albumsOf = perVersion(() => new Map<string, Album>());

/**
 * The gallery's images. They are read once for a version of the site, and again when files come or go. The folder and
 * the images are noted in `stamps`.
 */
export function albumOf(site: SiteMap, place: Place, stamps?: Map<string, string | undefined>): Album {
  const folder = folderOf(site, place);
  const stat = folder === undefined ? undefined : site.options.host.stat(folder);
  if (folder === undefined || stat?.kind !== "folder") {
    if (folder !== undefined) stamps?.set(folder, stat?.stamp);
    const cause = folder === undefined ? "This gallery names no folder" : `There is no folder "${folder}"`;
    const fault = `${cause}. Set its folder attribute to a folder of images beside the outline.`;
    return { pictures: [], faults: [fault], files: new Map() };
  }
  let album = albumsOf(site).get(place.file);
  if (album?.files.get(folder) !== stat.stamp) album = readAlbum(site, place, folder);
  albumsOf(site).set(place.file, album);
  if (stamps) for (const [path, stamp] of album.files) stamps.set(path, stamp);
  return album;
}

export interface Caption {
  /** As HTML. */
  readonly title: string;
  /** Safe in an attribute. */
  readonly alt: string;
  /** Its subs go below the image. */
  readonly headline?: Headline;
}

const keyOf = (name: string) => name.trim().normalize().toLowerCase();

const subsByText = perHeadline((gallery) => new Map(partsOf(gallery).shown.map((sub) => [keyOf(sub.text), sub])));

/** `03-old_harbour.jpg` is "Old harbour". A number that only orders the files is dropped, but a date is not. */
function titleOfFile(name: string): string {
  const stem = stemOf(name).replace(/^\d{1,3}[-_ .]+(?=\p{L})/u, "");
  const words = stem.replace(/_+|(?<!\d)-+|-+(?!\d)/g, " ").trim();
  return escapeHtml(words.replace(/^./u, (first) => first.toUpperCase()) || name);
}

export function captionOf(gallery: Headline, { name }: Picture): Caption {
  const headline = subsByText(gallery).get(keyOf(name));
  const written = (attribute: string) => headline && attributeOf(headline, attribute);
  const title = headlineHtml(written("title") ?? "") || titleOfFile(name);
  return { title, alt: asAttribute(written("alt") || title), headline };
}
