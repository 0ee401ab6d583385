export const HTML_TYPE = "text/html; charset=utf-8";

const TEXT_TYPES: Record<string, string> = {
  "text/html": "html htm shtml",
  "text/css": "css",
  "text/javascript": "js mjs",
  "text/plain": "txt",
  "text/markdown": "md",
  "text/csv": "csv",
  "text/calendar": "ics",
  "text/vcard": "vcf",
  "text/vtt": "vtt",
  "text/x-opml": "opml",
  "image/svg+xml": "svg",
  "application/json": "json map",
  "application/manifest+json": "webmanifest",
  "application/xml": "xml xsl",
  "application/rss+xml": "rss",
  "application/atom+xml": "atom",
  "application/xhtml+xml": "xhtml",
};

const BINARY_TYPES: Record<string, string> = {
  "image/png": "png",
  "image/jpeg": "jpg jpeg",
  "image/gif": "gif",
  "image/webp": "webp",
  "image/avif": "avif",
  "image/bmp": "bmp",
  "image/x-icon": "ico",
  "font/woff": "woff",
  "font/woff2": "woff2",
  "font/ttf": "ttf",
  "font/otf": "otf",
  "audio/mpeg": "mp3",
  "audio/mp4": "m4a",
  "audio/ogg": "ogg",
  "audio/wav": "wav",
  "video/mp4": "mp4",
  "video/webm": "webm",
  "application/pdf": "pdf",
  "application/zip": "zip",
  "application/wasm": "wasm",
};

const byExtension = (types: Record<string, string>, suffix: string) =>
  Object.entries(types).flatMap(([type, extensions]) =>
    extensions.split(" ").map((extension) => [extension, type + suffix] as const),
  );

const MEDIA_TYPES = new Map([...byExtension(TEXT_TYPES, "; charset=utf-8"), ...byExtension(BINARY_TYPES, "")]);

export function extensionOf(file: string): string | undefined {
  return /\.([a-z][a-z\d]*)$/i.exec(file)?.[1]?.toLowerCase();
}

/** The media type that a file's extension implies, if the extension is a known one. */
export function mediaTypeOf(file: string): string | undefined {
  return MEDIA_TYPES.get(extensionOf(file) ?? "");
}
