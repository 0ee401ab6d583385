/**
 * Keeps `width`, `height` and `srcset` from changing how large an image is shown. Under CSS that sets one dimension,
 * such as `max-width: 100%` or `height: 4em`, the attributes would hold the other one fixed and distort the image. So
 * a page with any CSS gets a rule for each image, which has the browser lay it out as it would the bare original, even
 * before it has loaded. The rules are in the first layer, so all other CSS wins over them.
 */
import { mapHtml } from "../html/headline-html";
import type { Pass } from "../page/context";
import type { PageOutput } from "../page/output";
import type { Size } from "./header";

const sizedImages = new WeakMap<PageOutput, Map<string, Size>>();

/** `link` is from `hrefTo`, so it is safe in CSS as it is. */
export function noteNaturalSize(output: PageOutput, link: string, size: Size): void {
  sizedImages.set(output, (sizedImages.get(output) ?? new Map()).set(link, size));
}

/** A browser that lacks `contain-intrinsic-size` gets only `height: auto`, which serves CSS that limits the width. */
function styleFor(images: ReadonlyMap<string, Size>): string {
  const rules = [...images].map(([link, { width, height }]) => ({
    selector: `img[src^="${link}"][width="${width}"]`,
    size: `{contain-intrinsic-size:${width}px ${height}px}`,
  }));
  const all = rules.map(({ selector }) => selector).join();
  const each = rules.map(({ selector, size }) => selector + size).join("");
  return `<style>@layer{${all}{height:auto;@supports (contain-intrinsic-size:0){width:auto;contain:size}}${each}}</style>`;
}

const IS_CSS = /^<(style[\s>]|link\s[^>]*stylesheet)/i;

export const keepNaturalSizes: Pass = (page) => {
  const images = sizedImages.get(page.output);
  if (!images || page.renderedText === undefined) return;
  let isPlaced = false;
  let isInert = false;
  const place = (markup: string) => {
    if (/^<\/?(noscript|template)\b/i.test(markup)) isInert = markup[1] !== "/";
    if (isPlaced || isInert || !IS_CSS.test(markup)) return markup;
    isPlaced = true;
    return styleFor(images) + markup;
  };
  page.renderedText = mapHtml(page.renderedText, (text) => text, place);
};
