/** The engine's only door: code outside this folder imports from here. */
export type { Asset, AssetSource, ExportPlan, Page, PageRequest, Site, SiteOptions, Values } from "./api";
export type { Host } from "./host";
export { encodeFile, isInternal, splitLink } from "./links/hrefs";
export { safeName } from "./map/segments";
export { openSite } from "./site";
export { formatDate, parseDate, parseTimeZone, type TimeZone, UTC } from "./text/dates";
export { escapeHtml, withoutMarkup } from "./text/html";
export { mediaTypeOf } from "./text/media-types";
export { slugOf } from "./text/slug";
export { BUILT_IN_TEMPLATES } from "./theme/templates";
