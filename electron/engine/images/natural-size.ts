/**
 * Keeps `width`, `height` and `srcset` from changing how large an image is shown. Under CSS that sets one dimension,
 * such as `max-width: 100%` or `height: 4em`, the attributes would hold the other one fixed and distort the image. So
 * a page with any CSS gets a rule for each image, which has the browser lay it out as it would the bare original, even
 * before it has loaded. The rules are in the first layer, so all other CSS wins over them.
 */
import { endOfMarkup } from "../html/headline-html";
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

/** Where the first style or style sheet stands that applies whether or not scripts run. */
function firstCssIn(html: string): number | undefined {
  const unclosed = new Set<string>();
  let isInert = false;
  for (let at = html.indexOf("<"); at >= 0; ) {
    const end = endOfMarkup(html, at, unclosed) ?? at + 1;
    const markup = html.slice(at, end);
    if (/^<\/?(noscript|template)\b/i.test(markup)) isInert = markup[1] !== "/";
    else if (!isInert && IS_CSS.test(markup)) return at;
    at = html.indexOf("<", end);
  }
  return undefined;
}

export const keepNaturalSizes: Pass = (page) => {
  const images = sizedImages.get(page.output);
  const html = page.renderedText ?? "";
  const at = images && firstCssIn(html);
  if (images && at !== undefined) page.renderedText = html.slice(0, at) + styleFor(images) + html.slice(at);
};
