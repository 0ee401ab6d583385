/** Turns the addresses that authors write into links that work from the file being made. */

import { isFalse } from "../../../shared/language/names";
import { PageLinkResolver, type PageLinkTarget } from "../../../shared/language/page-links";
import type { Headline } from "../../../shared/outline/headline";
import { mapLinks } from "../html/links";
import { pageMovedFrom } from "../map/old-addresses";
import type { Place } from "../map/place";
import { perStructure } from "../map/site-map";
import type { PageContext } from "../page/context";
import { isInternal, pathFrom, slugOf, splitLink } from "../text/hrefs";
import { exportFile, hintIfWithheld } from "./linked-files";

export const brokenLinkMessage = (url: string): string =>
  `The link to ${url} leads to no page or file. Correct it, or add what it names.`;

const targetOf = (place: Place) => (isFalse(place.own("build")) ? place.own("target")?.trim() : undefined);

/** The file at which another program builds a page that has `build="false"`. Undefined if that is on another site. */
export function targetFileOf(place: Place): string | undefined {
  const target = targetOf(place);
  if (!target) return place.isBuilt ? undefined : place.file;
  return isInternal(target) ? pathFrom(`${place.parent?.folder ?? ""}index.html`, splitLink(target).path) : undefined;
}

/** The link to a place's page. A plain headline's is the page that it is in. Escape it for an attribute. */
export function linkTo(page: PageContext, place: Place): string {
  if (place.kind === "plain" && place.parent) return linkTo(page, place.parent);
  const { front } = place;
  const target = targetOf(front);
  if (!target) return page.output.hrefTo(front.file);
  const file = targetFileOf(front);
  if (file === undefined) return target;
  const other = page.find(file);
  if (!other?.isBuilt) exportFile(page, file);
  return page.output.hrefTo(other?.isBuilt ? other.file : file) + splitLink(target).suffix;
}

/**
 * The addresses that a relative path may mean. It counts from the page's file, then from the page's parent folder (so
 * that adding a page below it breaks no link), and then from the headline whose body it borrows.
 */
function addressesFrom({ place, content }: PageContext, path: string): string[] {
  const bases = [place, content.place ?? place].flatMap(({ file, parent }) => [
    file,
    `${parent?.folder ?? ""}index.html`,
  ]);
  return bases.flatMap((base) => pathFrom(base, path) ?? []);
}

/**
 * The href for a path: an exported address first, then a file beside the outline, then any spelling that the walk
 * knows, and last an address that a page used to have.
 */
function locate(page: PageContext, path: string, outlineFile: string): string | undefined {
  const { site, output } = page;
  const nearest = pathFrom(page.place.file, path);
  if (nearest !== undefined && site.builtAt(nearest)) return output.hrefTo(nearest);

  const inSite = addressesFrom(page, path);
  const candidates = [...new Set([pathFrom(outlineFile, path), ...inSite, pathFrom("", path)])].filter(
    (file) => file !== undefined,
  );
  const file = candidates.find((file) => site.builtAt(file) || page.isGenerated(file) || exportFile(page, file));
  if (file !== undefined) return output.hrefTo(file);

  for (const address of new Set([...inSite, ...candidates])) {
    const place = page.find(address);
    if (place) return linkTo(page, place);
  }
  const pageFiles = candidates
    .map((address) => address.replace(/\/$/, ""))
    .flatMap((bare) => [`${bare}.html`, `${bare}/index.html`]);
  const indexFile = pageFiles.find((file) => page.isGenerated(file) || exportFile(page, file));
  if (indexFile) return output.hrefTo(indexFile);

  const moved = [...candidates, ...pageFiles].map((file) => pageMovedFrom(site, file)).find(Boolean);
  return moved && linkTo(page, moved);
}

/**
 * A post that is shown in another page gets `<%pathToRoot%>` for that page. This makes such a path count from the root.
 */
function spelledFromRoot({ pathToRoot, place, output }: PageContext, path: string): string | undefined {
  if (pathToRoot === undefined || place.file === output.file || !path.startsWith(pathToRoot)) return undefined;
  return `/${path.slice(pathToRoot.length)}`;
}

/** The href for a link that `headline` holds, or undefined if it leads nowhere. Escape the result. */
export function existingLink(page: PageContext, url: string, headline: Headline): string | undefined {
  if (!isInternal(url) || page.output.gave(url.replace(/[?#].*/s, ""))) return url;
  const origin = page.site.outlines.originOf(headline);
  if (origin.fetched) return page.attempt(headline, () => new URL(url, origin.file).href) ?? url;
  const { path: written, suffix } = splitLink(url);
  // Git on macOS composes the accents in a file's name on its way to the host, so the link must have that form.
  const path = written.normalize();
  const fromRoot = spelledFromRoot(page, path);
  const href = (fromRoot && locate(page, fromRoot, origin.file)) || locate(page, path, origin.file);
  page.output.recordWrittenLink(url, headline, href);
  return href === undefined ? undefined : href + suffix;
}

/** As `existingLink`, but a link that leads nowhere is reported, and stays as it is. */
export function resolveLink(page: PageContext, url: string, headline: Headline): string {
  const href = existingLink(page, url, headline);
  if (href !== undefined) return href;
  page.report(brokenLinkMessage(url), headline);
  const file = pathFrom(page.site.outlines.originOf(headline).file, splitLink(url).path.normalize());
  if (file) hintIfWithheld(page, file, headline);
  return url;
}

export function resolveLinksIn(page: PageContext, html: string, headline: Headline): string {
  return mapLinks(html, (url) => resolveLink(page, url, headline));
}

const resolverOf = perStructure((site) => new PageLinkResolver(site.places()));

/** Where `[[target]]` leads when it is written in this page. */
export const pageLinkTarget = (page: PageContext, target: string): PageLinkTarget<Place> | undefined =>
  resolverOf(page.site).resolve(target, page.place, (address) => page.find(address));

/** The href for `[[target]]`. When no page has that title, it reports a problem and gives undefined. */
export function pageLinkHref(page: PageContext, target: string, headline: Headline): string | undefined {
  const found = pageLinkTarget(page, target);
  const href = found && linkTo(page, found.page);
  page.output.recordWrittenLink(`[[${target}]]`, headline, href);
  if (found) return found.heading === undefined ? href : `${href}#${slugOf(found.heading)}`;
  page.report(`No page has the title "${target.trim()}". Correct the [[link]], or add that page.`, headline);
  return undefined;
}
