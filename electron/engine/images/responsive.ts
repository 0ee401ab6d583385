/**
 * Responsive images: the attributes that give an `<img>` its size, lazy loading and smaller copies. The engine only
 * names the copies, as assets. Whoever exports or serves the site makes them.
 */
import { posix } from "node:path";
import { isFalse } from "../../../shared/language/names";
import type { Host } from "../api/host";
import { escapeHtml } from "../html/headline-html";
import { ASSET_FOLDER } from "../map/segments";
import type { PageContext } from "../page/context";
import type { PageOutput } from "../page/output";
import { templateOf } from "../passes/templates";
import { pathFrom, splitLink } from "../text/hrefs";
import { type ImageHeader, readImageHeader, type Size } from "./header";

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
}

const knownHeaders = new WeakMap<Host, Map<string, { stamp: string; header: ImageHeader | undefined }>>();

/** A file's header is read once for as long as the file is unchanged. */
function headerOf(page: PageContext, path: string): ImageHeader | undefined {
  const { host } = page.site.options;
  const stamp = page.files.stat(path)?.stamp ?? "";
  const headers = knownHeaders.get(host) ?? new Map();
  knownHeaders.set(host, headers);
  if (headers.get(path)?.stamp === stamp) return headers.get(path).header;
  try {
    const header = readImageHeader((length) => host.readFile(path, length));
    headers.set(path, { stamp, header });
    return header;
  } catch {
    // Whoever copies the file reports that it cannot be read.
    return undefined;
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

/** An image between two widths gets a copy of its own width, so that it stays as sharp as it was. */
function copyWidths({ width, height, isIrreplaceable }: ImageHeader): number[] {
  const widths = [...new Set(COPY_WIDTHS.map((wanted) => Math.min(wanted, width)))];
  const fits = Math.round((Math.max(...widths) * height) / width) <= MAX_WEBP_PIXELS;
  return width >= COPY_WIDTHS[0] && fits && !isIrreplaceable ? widths : [];
}

/** An author's template may show an image as wide as the window, and so may a slide. */
function sizesOf({ outermost }: PageContext, { width }: Size, share: number): string {
  const hasColumn = typeof templateOf(outermost) === "string" && outermost.method !== "presentation";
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
  const header = headerOf(page, path);
  if (!header) return [];

  const attributes: [string, string][] = [];
  if (!options.hasOwnSize) attributes.push(["width", `${header.width}`], ["height", `${header.height}`]);
  if (!(options.isEager ?? !outputsWithImages.has(output))) attributes.push(["loading", "lazy"]);
  outputsWithImages.add(output);

  const canBeNamed = Buffer.byteLength(`${posix.basename(path)}.webp`) <= MAX_NAME_BYTES;
  const widths = canBeNamed && !page.isForAuthor ? copyWidths(header) : [];
  if (widths.length === 0) return attributes;
  const copies = widths.map((width) => {
    const file = `${ASSET_FOLDER}/images/${width}/${path}.webp`;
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
