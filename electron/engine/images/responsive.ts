/**
 * Responsive images: the attributes that give an `<img>` its size, lazy loading and smaller copies. The engine only
 * names the copies, as assets. Whoever exports or serves the site makes them.
 */
import { posix } from "node:path";
import { isFalse } from "../../../shared/language/names";
import { LIMITS } from "../../../shared/limits";
import type { Headline } from "../../../shared/outline/headline";
import type { Host } from "../api/host";
import { escapeHtml } from "../html/headline-html";
import { ASSET_FOLDER } from "../map/segments";
import type { PageContext } from "../page/context";
import type { PageOutput } from "../page/output";
import { isBuiltIn, templateOf } from "../passes/templates";
import { pathFrom, splitLink } from "../text/hrefs";
import { extensionOf } from "../text/media-types";
import { type ImageHeader, readImageHeader, type Size } from "./header";
import { noteNaturalSize } from "./natural-size";

const COPY_WIDTHS = [480, 960, 1600] as const;
/** The widest text column of the built-in themes, which is 44rem. */
const COLUMN_PIXELS = 704;
const MAX_WEBP_PIXELS = 16_383;
/** File systems allow no longer name. */
const MAX_NAME_BYTES = 255;

export interface ImageOptions {
  /** The `sizes` attribute, from a caller whose own CSS decides how large the image is shown. */
  readonly sizes?: string;
  /** Whether it loads at once. By default only the first image of a file does. */
  readonly isEager?: boolean;
  /** Without `sizes`: how much of the text column's width it takes at most, from 0 to 1. */
  readonly share?: number;
  /** The author gave it a width or a height, so it gets none. */
  readonly hasOwnSize?: boolean;
  /** Where a problem with the image is reported, if not at the page. */
  readonly headline?: Headline;
}

/** What the start of a file tells. */
interface Inspection {
  readonly header?: ImageHeader;
  /** A sentence that says what is wrong with it. */
  readonly fault?: string;
}

/** GIF, BMP, an icon and AVIF, which a browser shows whatever their files are called. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the first bytes of binary files.
const OTHER_IMAGES = /^(GIF8|BM|\0\0\x01\0|.{4}ftyp.{0,40}avi[fs])/s;

function inspectAfresh(host: Host, path: string): Inspection {
  const header = readImageHeader((length) => host.readFile(path, length));
  if (header) return { header, fault: whyTooLarge(path, header) };
  const isNamedAsOne = ["jpg", "jpeg", "png", "webp"].includes(extensionOf(path) ?? "");
  if (!isNamedAsOne || OTHER_IMAGES.test(Buffer.from(host.readFile(path, 64)).toString("latin1"))) return {};
  return { fault: `"${path}" is damaged, or is not the kind of image that its name says. Replace it or remove it.` };
}

const inspections = new WeakMap<Host, Map<string, Inspection & { readonly stamp: string | undefined }>>();

/** A file is read once for as long as it is unchanged. */
function inspect(page: PageContext, path: string): Inspection {
  const { host } = page.site.options;
  const stamp = page.files.stat(path)?.stamp;
  const known = inspections.get(host) ?? inspections.set(host, new Map()).get(host);
  const earlier = known?.get(path);
  if (earlier && earlier.stamp === stamp) return earlier;
  try {
    const inspection = { ...inspectAfresh(host, path), stamp };
    known?.set(path, inspection);
    return inspection;
  } catch {
    // Whoever copies the file reports that it cannot be read.
    return {};
  }
}

/** The file beside the outline that a link leads to. Only one that the page publishes already counts. */
function publishedFileAt({ output }: PageContext, href: string) {
  const link = href.replace(/[?#].*/s, "");
  if (!output.gave(link)) return undefined;
  const { base } = output.options;
  const file = base ? splitLink(link.slice(base.length)).path : pathFrom(output.file, splitLink(link).path);
  const source = output.assets.get(file ?? "")?.source;
  return source?.kind === "file" ? source : undefined;
}

/** A WebP cannot hold a gain map, so an HDR photograph's copies are JPEGs. */
export const copyFormatOf = ({ hasGainMap }: ImageHeader): "jpeg" | "webp" => (hasGainMap ? "jpeg" : "webp");

/** A sentence that says so if the image has too many pixels to be decoded. */
export const whyTooLarge = (path: string, { width, height }: Size): string | undefined =>
  width * height > LIMITS.megapixels * 1e6
    ? `"${path}" passes the limit of ${LIMITS.megapixels} megapixels, so it goes out as it is. Make it smaller.`
    : undefined;

/** An image between two widths gets a copy of its own width, so that it stays as sharp as it was. */
function copyWidths({ width, height, isAnimated, hasRareColours }: ImageHeader): number[] {
  const widths = [...new Set(COPY_WIDTHS.map((wanted) => Math.min(wanted, width)))];
  const fits = Math.round((Math.max(...widths) * height) / width) <= MAX_WEBP_PIXELS;
  return width >= COPY_WIDTHS[0] && fits && !isAnimated && !hasRareColours ? widths : [];
}

/** An author's template may show an image as wide as the window, and so may a slide. */
function sizesOf({ outermost }: PageContext, { width }: Size, share: number): string {
  const hasColumn = isBuiltIn(outermost, templateOf(outermost)) && outermost.method !== "presentation";
  const part = hasColumn ? share : 1;
  const most = hasColumn ? Math.min(width, Math.ceil(COLUMN_PIXELS * part)) : width;
  return `(max-width: ${Math.floor(most / part)}px) ${Math.round(100 * part)}vw, ${most}px`;
}

const outputsWithImages = new WeakSet<PageOutput>();

/** `imageAttributes` as names and unescaped values, for a caller that writes the tag by other means. */
export function imageAttributeList(page: PageContext, href: string, options: ImageOptions = {}): [string, string][] {
  const { output } = page;
  const original = publishedFileAt(page, href);
  if (!original || isFalse(page.raw("responsiveImages"))) return [];
  const { path } = original;
  const { header, fault } = inspect(page, path);
  if (fault) page.report(fault, options.headline);
  if (!header) return [];

  const attributes: [string, string][] = [];
  if (!options.hasOwnSize) {
    attributes.push(["width", `${header.width}`], ["height", `${header.height}`]);
    noteNaturalSize(output, output.hrefTo(path), header);
  }
  if (!(options.isEager ?? !outputsWithImages.has(output))) attributes.push(["loading", "lazy"]);
  outputsWithImages.add(output);

  const name = `${path}.${copyFormatOf(header)}`;
  const canBeMade = !fault && Buffer.byteLength(posix.basename(name)) <= MAX_NAME_BYTES;
  const widths = canBeMade && !page.isForAuthor ? copyWidths(header) : [];
  if (widths.length === 0) return attributes;
  const copies = widths.map((width) => {
    const file = `${ASSET_FOLDER}/images/${width}/${name}`;
    return `${output.addAsset({ file, source: { ...original, kind: "resized", width, widths } })} ${width}w`;
  });
  const sizes = options.sizes ?? sizesOf(page, header, options.share ?? 1);
  return [...attributes, ["srcset", copies.join(", ")], ["sizes", sizes]];
}

/**
 * The attributes that follow an image's `src` and `alt`, with a space before them. `href` is what `resolveLink` gave.
 * An image that is on another site, or is no JPEG, PNG or WebP, gets none. The preview gets no copies, so that it never
 * waits for them.
 */
export const imageAttributes = (page: PageContext, href: string, options?: ImageOptions): string =>
  imageAttributeList(page, href, options)
    .map(([name, value]) => ` ${name}="${escapeHtml(value)}"`)
    .join("");
