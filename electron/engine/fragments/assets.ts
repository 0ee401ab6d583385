/** The files of the theme and of the bundled libraries. Each is exported only when a page asks for it. */
import { ASSET_FOLDER } from "../map/segments";
import type { PageContext } from "../page/context";

/** Exports a text as a file in the assets' folder, and gives the link to it. */
export const textAsset = (page: PageContext, name: string, text: string): string =>
  page.output.addAsset({ file: `${ASSET_FOLDER}/${name}`, source: { kind: "text", text } });

/** Exports a library's file, which themes/vendor.json must list, and gives the link to it. */
export const vendorAsset = (page: PageContext, name: string, path: string): string =>
  page.output.addAsset({ file: `${ASSET_FOLDER}/${name}`, source: { kind: "vendor", path } });

export const stylesheetTag = (href: string): string => `<link rel="stylesheet" href="${href}">`;
export const scriptTag = (href: string): string => `<script src="${href}"></script>`;
export const deferredScriptTag = (href: string): string => `<script src="${href}" defer></script>`;

const squeezedSheets = new Map<string, string>();

/**
 * CSS without its comments and the space around its punctuation. It is for Wedge's own few sheets alone: each is kept,
 * and no text in them holds such punctuation.
 */
export function squeezedCss(css: string): string {
  const squeezed =
    squeezedSheets.get(css) ?? css.replace(/\/\*.*?\*\//gs, "").replace(/\s*([{};])\s*|([:,])\s+/g, "$1$2");
  squeezedSheets.set(css, squeezed);
  return squeezed;
}
