/**
 * Responsive images for readers of markup whose links are resolved only in the finished HTML. Such a reader marks each
 * `<img>` that it makes, which tells them from those that the author wrote as HTML.
 */
import type { Headline } from "../../../shared/outline/headline";
import { decodeEntities } from "../html/headline-html";
import type { PageContext } from "../page/context";
import { imageAttributes } from "./responsive";

const MARKED = "<img data-wedge-image";
const MARKED_TAG = new RegExp(`${MARKED}((?: [\\w-]+(?:="[^"]*")?)*)`, "g");

export const markFirstImage = (html: string): string => html.replace("<img ", `${MARKED} `);

/** Takes the marks away again. Attributes that a tag has already are kept, and decide what it needs. */
export function finishMarkedImages(page: PageContext, html: string, headline?: Headline): string {
  if (!html.includes(MARKED)) return html;
  return html.replace(MARKED_TAG, (_start, written: string) => {
    const attribute = (name: string) => new RegExp(` ${name}="([^"]*)"`).exec(written)?.[1];
    const pixels = /^(\d+)(px)?$/.exec(attribute("width") ?? "")?.[1];
    const added = imageAttributes(page, decodeEntities(attribute("src") ?? ""), {
      headline,
      hasOwnSize: attribute("width") !== undefined || attribute("height") !== undefined,
      // An image that is eager gets no `loading`, so the author's stays the only one.
      isEager: attribute("loading") === undefined ? undefined : true,
      sizes: pixels && `(max-width: ${pixels}px) 100vw, ${pixels}px`,
    });
    return `<img${written}${added}`;
  });
}
