/** From a place or an address to a finished `Page`. Every function here may throw `Pending`. */

import { maySee } from "../../shared/language/audience";
import type { Page, PageRequest } from "./api/site";
import { word } from "./fragments/words";
import { forwardingHtml } from "./generated/forwarding";
import { LANGUAGE } from "./language";
import { pageMovedFrom } from "./map/old-addresses";
import type { Place } from "./map/place";
import type { SiteMap } from "./map/site-map";
import { type GeneratedFile, PageContext, type Pass } from "./page/context";
import { type OutputOptions, PageOutput } from "./page/output";
import { renderGeneratedPage } from "./passes/generated-page";
import { renderPage } from "./passes/passes";
import { reportStructure } from "./structure-problems";
import { HTML_TYPE, hasFileExtension, mediaTypeOf } from "./text/media-types";

export const contextAt = (site: SiteMap, place: Place, output = new PageOutput(place.file)): PageContext =>
  new PageContext(LANGUAGE, site, place, output);

function finish({ output, place }: PageContext, body: string, contentType: string, exported: boolean): Page {
  const { file, redirect, problems, used, log } = output;
  const assets = [...output.assets.values()];
  const headlineId = place.headline.id;
  return { file, contentType, body, redirect, headlineId, exported, problems, assets, used, log };
}

/** A media type goes into a header, so it holds nothing but printable ASCII. */
function contentTypeOf(page: PageContext): string {
  const written = page.raw("contentType")?.trim();
  if (written && /^[\w.+-]+\/[\w.+-]+(\s*;[\x20-\x7e]*)?$/.test(written)) return written;
  if (written) page.reportValue("contentType", `"${written}" is not a media type. Write one such as text/plain.`);
  const { isFile, file } = page.place;
  return isFile ? (hasFileExtension(file) && mediaTypeOf(file)) || "text/plain; charset=utf-8" : HTML_TYPE;
}

/**
 * `onRendered` is called once, after the last point at which the page could throw `Pending` and start again. It may
 * still change `renderedText`.
 */
export function renderPlace(site: SiteMap, place: Place, output = new PageOutput(place.file), onRendered?: Pass): Page {
  const page = contextAt(site, place, output);
  reportStructure(page);
  page.renderedText = renderPage(page);
  onRendered?.(page);
  const isDraft = page.isForAuthor && !place.lineage.every(({ headline }) => maySee("public", headline, site.tree));
  return finish(page, page.renderedText, contentTypeOf(page), place.isBuilt && !isDraft);
}

function renderGenerated(site: SiteMap, generated: GeneratedFile, options: OutputOptions): Page {
  const page = contextAt(site, site.current(generated.place), new PageOutput(generated.file, options));
  page.output.volatile = true;
  const body = page.attempt(page.place.headline, () => generated.render(page)) ?? "";
  return finish(page, body, mediaTypeOf(generated.file) ?? HTML_TYPE, true);
}

/** The forwarding page at this file, if the site has one. The preview has none, since it never redirects. */
export function renderForwarding(site: SiteMap, file: string): Page | undefined {
  const place = site.audience === "author" ? undefined : pageMovedFrom(site, file);
  if (!place) return undefined;
  const page = contextAt(site, place, new PageOutput(file));
  return { ...finish(page, forwardingHtml(page), HTML_TYPE, true), forwards: true };
}

/**
 * An address that is exactly an exported file's gives that file: a headline's, a generated one or a forwarding page.
 * The walk does the rest.
 */
export function renderAddress(site: SiteMap, address: string, request?: PageRequest): Page | undefined {
  if (site.tree.isWithheld) return undefined;
  const options = { request: request && { ...request, address } };
  const path = address.replace(/^\/+|\/+$/g, "");
  const place = site.find(address);
  const spellings = [path, `${path}.html`, path ? `${path}/index.html` : "index.html"];
  if (!place?.isBuilt || !spellings.includes(place.file)) {
    const files = LANGUAGE.generatedFiles(site);
    const generated = spellings.map((file) => files.get(file)).find(Boolean);
    if (generated) return renderGenerated(site, generated, options);
    const forwarding = spellings.map((file) => renderForwarding(site, file)).find(Boolean);
    if (forwarding) return forwarding;
  }
  return place && renderPlace(site, place, new PageOutput(place.file, options));
}

export function renderNotFound(site: SiteMap, address: string, request?: PageRequest): Page {
  const folder = address.replace(/^\/|[^/]*$/g, "");
  const output = new PageOutput(`${folder}404.html`, { request: request && { ...request, address } });
  const own = site.root.branches.find((place) => place.isNotFoundPage);
  if (own) return { ...renderPlace(site, own, output), exported: false };

  const page = contextAt(site, site.root, output);
  const body = () => `<p class="way-home"><a href="${output.hrefTo(site.root.file)}">${site.root.linkTitle}</a></p>`;
  const html = renderGeneratedPage(page, { type: "markdown", title: word(page, "notFound"), body });
  return finish(page, html, HTML_TYPE, false);
}
