import { decodeHTMLAttribute } from "entities/decode";
import { escapeHtml, mapHtml } from "../text/html";

const HAS_LINK = /(?:href|src|srcset|poster)\s*=/i;
const ATTRIBUTE = /(\s)([^\s"'<>/=]+)(\s*=\s*)(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))|(>[\s\S]*)/g;
const LINK_ATTRIBUTE = /^(?:href|src|srcset|poster)$/i;

const same = (text: string) => text;

function mapTag(tag: string, change: (url: string) => string): string {
  if (!tag.includes("=") || tag.startsWith("<!--")) return tag;
  return tag.replace(
    ATTRIBUTE,
    (whole, space: string, name = "", equals: string, ...values: (string | undefined)[]) => {
      if (!LINK_ATTRIBUTE.test(name)) return whole;
      const written = decodeHTMLAttribute(values[0] ?? values[1] ?? values[2] ?? "").trim();
      const isList = name.toLowerCase() === "srcset" && !written.includes("data:");
      const changed = isList ? written.replace(/(?<=^|,\s*)[^\s,]+/g, change) : change(written);
      return changed === written ? whole : `${space}${name}${equals}"${escapeHtml(changed)}"`;
    },
  );
}

/** Passes each link of some HTML through `change`. The text of scripts and comments holds none. */
export function mapLinks(html: string, change: (url: string) => string): string {
  return HAS_LINK.test(html) ? mapHtml(html, same, (tag) => mapTag(tag, change)) : html;
}

const INTERNAL_AT_EQUALS = /(?<=(?:href|src|poster)\s*)=\s*(?!["']?(?:https?:|#))|(?<=srcset\s*)=/iy;

/** A quick test that spares most pages the reading of their tags. */
export function mayLinkInternally(html: string): boolean {
  for (let at = html.indexOf("="); at >= 0; at = html.indexOf("=", at + 1)) {
    INTERNAL_AT_EQUALS.lastIndex = at;
    if (INTERNAL_AT_EQUALS.test(html)) return true;
  }
  return false;
}

export function linksIn(html: string): string[] {
  const urls: string[] = [];
  mapLinks(html, (url) => {
    urls.push(url);
    return url;
  });
  return urls;
}

const CSS_URL = /url\(\s*(?:"([^"]*)"|'([^']*)'|([^\s"'()]+))\s*\)|@import\s+(?:"([^"]*)"|'([^']*)')/g;

/** Passes each `url()` and `@import` of some CSS through `change`. */
export function mapCssLinks(css: string, change: (url: string) => string): string {
  return css.replace(CSS_URL, (whole, ...groups: (string | undefined)[]) => {
    const url = groups.slice(0, 5).find((group) => group !== undefined) ?? "";
    const changed = change(url);
    const at = whole.lastIndexOf(url);
    return whole.slice(0, at) + changed + whole.slice(at + url.length);
  });
}

export function linksInCss(css: string): string[] {
  if (!css.includes("(") && !css.includes("@")) return [];
  return [...css.matchAll(CSS_URL)].map((match) => match.slice(1).find((group) => group !== undefined) ?? "");
}
