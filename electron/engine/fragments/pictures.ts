/** The images that values name: the site's `logo` and a page's `cover`. */
import { escapeHtml } from "../html/headline-html";
import { imageAttributes } from "../images/responsive";
import { existingLink } from "../links/resolve";
import type { Setting } from "../map/layer";
import type { Place } from "../map/place";
import { PageContext } from "../page/context";
import { splitLink } from "../text/hrefs";
import { isImageName } from "../text/media-types";

/**
 * The link to the image that a setting names. In edition 1 the value may be the author's own, such as a book's
 * `cover="paperback"`, so there it counts only when it is an image that exists.
 */
function imageHref(page: PageContext, setting: Setting | undefined): string | undefined {
  const url = setting?.value.trim();
  if (!setting || !url) return undefined;
  const { headline = page.place.headline, name } = setting;
  const isImage = isImageName(splitLink(url).path);
  const isOld = page.place.values.edition === 1;
  if (!isImage && isOld) return undefined;
  const href = isImage || /^https?:\/\//i.test(url) ? existingLink(page, url, headline) : undefined;
  const message = `There is no image "${url}" for the ${name}. Put one in the outline's folder, and give its path from there, such as images/${name}.png.`;
  if (!href && isOld) page.hint(message, headline);
  else if (!href) page.report(message, headline);
  return href;
}

export function logoHref(page: PageContext): string | undefined {
  const { place, output } = page;
  output.values.add("logo");
  const setting = place.values.setting("logo");
  if (!setting) return undefined;
  // The path counts from where it is set, and not from each page that inherits it.
  const setter = place.lineage.findLast(({ values }) => values.own("logo") === setting) ?? page.site.root;
  return imageHref(new PageContext(page.language, page.site, setter, output, page), setting);
}

/** The site's title stands beside the logo, so it needs no words of its own. */
export function logoHtml(page: PageContext): string {
  const href = logoHref(page);
  if (!href) return "";
  const attributes = imageAttributes(page, href, { sizes: "12rem", isEager: true });
  return `<img class="site-logo" src="${escapeHtml(href)}" alt=""${attributes}>`;
}

export interface Cover {
  readonly href: string;
  /** Plain text. */
  readonly alt: string;
}

/** A page's own cover, with the link to it from the file being made. A folder has that of its `index` page. */
export function coverOf(page: PageContext, place: Place): Cover | undefined {
  const owner = [place.front, place.isIndex ? place.parent : place].find((each) => each?.values.own("cover"));
  if (!owner) return undefined;
  const href = imageHref(
    new PageContext(page.language, page.site, owner, page.output, page),
    owner.values.own("cover"),
  );
  return href ? { href, alt: owner.own("coverAlt")?.trim() ?? "" } : undefined;
}

/** A cover on a card in a list. The card's title says where it leads. */
export function cardCoverHtml(page: PageContext, href: string | undefined, isLead = false): string {
  if (!href) return "";
  // Themes differ in how large they show it. A browser can measure that for an image that loads late.
  const sizes = `${isLead ? "" : "auto, "}(min-width: 52rem) 49rem, 100vw`;
  return `<img class="card-cover" src="${escapeHtml(href)}" alt=""${imageAttributes(page, href, { sizes, isEager: isLead })}>`;
}
