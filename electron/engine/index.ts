/**
 * The engine turns an outline and an address into a page. This is its only door: start at `openSite`, and see
 * api/site.ts for what a site can do. The rest are rules of the site language that importers must follow too.
 */
export { type Host, ScriptsGivenUp } from "./api/host";
export type {
  Asset,
  AssetSource,
  ExportPlan,
  Page,
  PageInputs,
  PageRequest,
  Site,
  SiteOptions,
  Values,
} from "./api/site";
export { builtInThemeFiles } from "./built-in-themes/files";
export { escapeHtml, withoutMarkup } from "./html/headline-html";
export { type ImageHeader, readImageHeader, type Size } from "./images/header";
export { copyFormatOf, whyTooLarge } from "./images/responsive";
export { safeName } from "./map/segments";
export { isCalloutName } from "./rich/callouts";
export { openSite } from "./site";
export { formatDate, parseDate, parseTimeZone, type TimeZone, UTC } from "./text/dates";
export { encodeFile, isInternal, slugOf, splitLink } from "./text/hrefs";
export { hasFileExtension, isImageName, mediaTypeOf } from "./text/media-types";
