import { nameKey } from "../../../shared/language/names";
import { siteUrlOf } from "../links/site-url";
import { escapeHtml } from "../text/html";
import type { PageContext } from "./context";

/** Present on every page, whether or not a request asked for it. */
export const REQUEST_VALUES = ["httpHost", "httpPath", "httpUserAgent"];

const reference = (character: string) => `&#${character.charCodeAt(0)};`;

function unescaped(page: PageContext, key: string): string | undefined {
  const { request } = page.output.options;
  if (key === "httppath") return request?.address ?? `/${page.output.file}`;
  if (request) return Object.entries(request.headers).find(([name]) => nameKey(`http${name}`) === key)?.[1] ?? "";
  if (key === "httphost") return /\/\/([^/]*)/.exec(siteUrlOf(page.site) ?? "")?.[1] ?? "";
  return key === "httpuseragent" ? "" : undefined;
}

/** `http` + a header's name. A stranger wrote it, so it is escaped for wherever it is going. */
export function requestValue(page: PageContext, key: string): string | undefined {
  if (!key.startsWith("http")) return undefined;
  page.output.readsRequest = true;
  const value = unescaped(page, key);
  if (value === undefined) return undefined;
  const html = escapeHtml(value);
  return html.replace(page.writingMarkdown ? /['\\`*_[\]{|~#\r\n]|^[-+=]|(?<=^\d+)[.)]/g : /['`{]/g, reference);
}
