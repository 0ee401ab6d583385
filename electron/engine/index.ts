/** The engine's only door: code outside this folder imports from here. */

export type { Host } from "./api/host";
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
export { escapeHtml, withoutMarkup } from "./html/headline-html";
export { safeName } from "./map/segments";
export { openSite } from "./site";
export { formatDate, parseDate, parseTimeZone, type TimeZone, UTC } from "./text/dates";
export { encodeFile, isInternal, slugOf, splitLink } from "./text/hrefs";
export { hasFileExtension, isImageName, mediaTypeOf } from "./text/media-types";
export { BUILT_IN_TEMPLATES } from "./themes/templates";
