/** What a file name's extension says: its media type, and whether the site language takes it for a file or an image. */
import { Mime } from "mime/lite";
import otherTypes from "mime/types/other.js";
import standardTypes from "mime/types/standard.js";

export const HTML_TYPE = "text/html; charset=utf-8";

const IMAGE_EXTENSIONS = new Set("svg png jpg jpeg gif webp avif bmp ico".split(" "));

/**
 * The extensions that make a page's `name` a file name. The list is part of the site language and must not follow the
 * registry of media types, which also knows `.org` and `.com`: a longer list would change exported addresses.
 */
const FILE_EXTENSIONS = new Set([
  ..."html htm shtml xhtml css js mjs txt md csv ics vcf vtt opml json map webmanifest xml xsl rss atom".split(" "),
  ..."woff woff2 ttf otf mp3 m4a ogg wav mp4 webm pdf zip wasm".split(" "),
  ...IMAGE_EXTENSIONS,
]);

export function extensionOf(file: string): string | undefined {
  return /\.([a-z][a-z\d]*)$/i.exec(file)?.[1]?.toLowerCase();
}

export const hasFileExtension = (name: string): boolean => FILE_EXTENSIONS.has(extensionOf(name) ?? "");

/** Whether the name is that of an image in a format that browsers show. */
export const isImageName = (name: string): boolean => IMAGE_EXTENSIONS.has(extensionOf(name) ?? "");

/** Made on first use, as most pages need none. Icons and cards keep the types that browsers know best. */
let registry: Mime | undefined;
const PREFERRED = { "image/x-icon": ["ico"], "text/vcard": ["vcf"] };
const IS_TEXT = /^text\/|[/+](json|xml)$/;

/** The media type that a file's extension implies, with a charset if it is text. */
export function mediaTypeOf(file: string): string | undefined {
  registry ??= new Mime(standardTypes, otherTypes).define(PREFERRED, true);
  const type = registry.getType(extensionOf(file) ?? "") ?? undefined;
  return type && IS_TEXT.test(type) ? `${type}; charset=utf-8` : type;
}
