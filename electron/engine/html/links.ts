/** Finds and rewrites the links in HTML and CSS, and finds the anchors that links can lead to. */
import { escapeHtml, isKnownTag, mapHtml } from "./headline-html";
import { type HtmlAttribute, readHtml } from "./read-html";

const HAS_LINK = /(?:href|src|srcset|poster)\s*=/i;
const LINK_ATTRIBUTES = new Set(["href", "src", "srcset", "poster"]);

const holdsLinks = ({ name, start, end }: HtmlAttribute) => LINK_ATTRIBUTES.has(name) && start < end;

/** The attribute's value with `change` applied to its link, or to each link of a `srcset`. */
function changedValue({ name, value }: HtmlAttribute, change: (url: string) => string): string {
  const isList = name === "srcset" && !value.includes("data:");
  return isList ? value.trim().replace(/(?<=^|,\s*)[^\s,]+/g, change) : change(value.trim());
}

/** `markup` may be a whole element, such as a script. Only the links of its first tag change. */
function mapTag(markup: string, change: (url: string, index: number) => string): string {
  if (!HAS_LINK.test(markup)) return markup;
  let first: readonly HtmlAttribute[] | undefined;
  readHtml(markup, {
    openTag(_name, attributes) {
      first ??= attributes;
    },
  });
  let [result, done] = ["", 0];
  for (const attribute of first?.filter(holdsLinks) ?? []) {
    const changed = changedValue(attribute, (url) => change(url, attribute.start));
    if (changed === attribute.value.trim()) continue;
    result += `${markup.slice(done, attribute.start)}"${escapeHtml(changed)}"`;
    done = attribute.end;
  }
  return result + markup.slice(done);
}

/**
 * Passes each link in a piece of the author's HTML through `change`, with the index of its attribute's value, and
 * leaves all else as it is written.
 */
export function mapLinks(html: string, change: (url: string, index: number) => string): string {
  if (!HAS_LINK.test(html)) return html;
  let done = 0;
  const passed = (piece: string) => {
    done += piece.length;
    return piece;
  };
  return mapHtml(html, passed, (markup) => {
    const start = done;
    return mapTag(passed(markup), (url, index) => change(url, start + index));
  });
}

/** The links of a finished page. The text of scripts and comments holds none. */
export function linksIn(html: string): string[] {
  const urls: string[] = [];
  const collect = (url: string) => {
    urls.push(url);
    return url;
  };
  readHtml(html, {
    openTag(name, attributes) {
      for (const attribute of attributes)
        if (holdsLinks(attribute) && isKnownTag(name)) changedValue(attribute, collect);
    },
  });
  return urls;
}

/** What a link's fragment can name in a finished page. Tags in a script's text count, as the script may insert them. */
export function anchorsIn(html: string): string[] {
  const anchors: string[] = [];
  let lastTag = "";
  const openTag = (_name: string, attributes: readonly HtmlAttribute[]) => {
    for (const { name, value } of attributes) if (name === "id" || name === "name") anchors.push(value);
  };
  readHtml(html, {
    openTag(name, attributes) {
      lastTag = name;
      openTag(name, attributes);
    },
    text(source) {
      // A `<` in code that is no tag would hide the tag after it, so each is read apart.
      if (lastTag === "script") for (const piece of source.split(/(?=<)/)) readHtml(piece, { openTag });
    },
  });
  return anchors;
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

const CSS_URL = /url\(\s*(?:"([^"]*)"|'([^']*)'|([^\s"'()]+))\s*\)|@import\s*(?:"([^"]*)"|'([^']*)')/g;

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
