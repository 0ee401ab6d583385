/** Values that come from the HTTP request, such as `httpUserAgent`. */
import { nameKey } from "../../../shared/language/names";
import { escapeHtml } from "../html/headline-html";
import type { SiteMap } from "../map/site-map";
import { siteUrlOf } from "../map/site-map";
import type { PageOutput } from "./output";

/** Present on every page, whether or not a request asked for it. */
export const REQUEST_VALUES = ["httpHost", "httpPath", "httpUserAgent"];

const reference = (character: string) => `&#${character.charCodeAt(0)};`;

function unescaped(site: SiteMap, output: PageOutput, key: string): string | undefined {
  const { request } = output.options;
  if (key === "httppath") return request?.address ?? `/${output.file}`;
  if (request) return Object.entries(request.headers).find(([name]) => nameKey(`http${name}`) === key)?.[1] ?? "";
  if (key === "httphost") return /\/\/([^/]*)/.exec(siteUrlOf(site) ?? "")?.[1] ?? "";
  return key === "httpuseragent" ? "" : undefined;
}

/**
 * The value `http` + a header's name. A visitor wrote it, so it is escaped for HTML, tags and, if need be, Markdown.
 */
export function requestValue(site: SiteMap, output: PageOutput, key: string, isMarkdown: boolean): string | undefined {
  if (!key.startsWith("http")) return undefined;
  output.readsRequest = true;
  const value = unescaped(site, output, key);
  if (value === undefined) return undefined;
  const html = escapeHtml(value);
  return html.replace(isMarkdown ? /['\\`*_[\]{|~#$\r\n]|^[-+=:]|(?<=^\d+)[.)]|:(?=\/\/)/g : /['`{]/g, reference);
}
