/** The limits on the size of what Wedge reads, fetches, renders and runs. */

const MEGABYTE = 1024 * 1024;

/** Input that exceeds one of these is refused at once, with a message that names the limit. */
export const LIMITS = {
  outlineBytes: 256 * MEGABYTE,
  nestingLevels: 1000,
  includeDepth: 32,
  pageBytes: 64 * MEGABYTE,
  fetchBytes: 16 * MEGABYTE,
  fetchMilliseconds: 15_000,
  scriptMilliseconds: 2000,
  scriptBytes: 64 * MEGABYTE,
  /** Bounds the work of decoding an image, as a small file can claim any size. Some phones take 200 megapixels. */
  megapixels: 250,
  /** A cache that passes its limit drops what was used longest ago. */
  imageCacheBytes: 2048 * MEGABYTE,
  replyCacheBytes: 256 * MEGABYTE,
  /** In characters. Code that passes one of these three shows without colours. */
  highlightedBlock: 200_000,
  highlightedLine: 5000,
  highlightedWord: 1000,
  /** How many `<` highlighted C# may have between one `=` and the next. */
  highlightedGenerics: 200,
  /** In characters, as for a link's label in CommonMark. A longer one is text. */
  footnoteLabel: 999,
  /** In characters. */
  rstParagraph: 20_000,
  rstFootnotes: 2000,
  rstSectionsOfOneTitle: 500,
  /** A longer trail leaves out its middle. */
  breadcrumbLinks: 20,
  /** Of one page's broken links and anchors. The rest are reported at the page, and not at their lines. */
  locatedLinks: 100,
} as const;

export const megabytes = (bytes: number): string => `${bytes / MEGABYTE} MB`;
