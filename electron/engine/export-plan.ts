/** `Site.planExport`: lists the files of a site, and renders them one by one while its plugins watch. */
import type { Asset, ExportPlan } from "./api/site";
import { escapeHtml } from "./html/headline-html";
import { mapLinks } from "./html/links";
import { LANGUAGE } from "./language";
import { settle } from "./loading/pending";
import { oldAddresses } from "./map/old-addresses";
import type { Place } from "./map/place";
import { perStructure, type SiteMap, sitePathOf } from "./map/site-map";
import { PageOutput } from "./page/output";
import { contextAt, renderAddress, renderForwarding, renderNotFound, renderPlace } from "./render";
import { Plugins, pluginsAmong } from "./scripts/plugins";
import { hasStaticFolder, staticFolders } from "./static-folders";
import { structureProblems } from "./structure-problems";
import { withheldMessage } from "./tree/privacy-problems";

/**
 * The part of a plan that takes a visit to every place. It is kept, so an export after an edit to prose visits none.
 */
const layoutOf = perStructure((site) => {
  const places = site.places();
  const built = new Map(places.filter((place) => place.isBuilt).map((place) => [place.file, place]));
  return {
    built,
    files: [...built.keys(), ...LANGUAGE.generatedFiles(site).keys()],
    unbuilt: places.filter((place) => !place.isBuilt),
    copying: places.filter(hasStaticFolder),
    entries: pluginsAmong(places),
  };
});

function forwardingPages(site: SiteMap): Asset[] {
  return [...oldAddresses(site).keys()].flatMap((file) => {
    const text = renderForwarding(site, file)?.body;
    return text ? [{ file, source: { kind: "text", text }, yields: true }] : [];
  });
}

/** Before any link: after the tag that opens the head, or else after the doctype. */
const HEAD_START = /^.*?<head(?:\s[^>]*)?>|^\s*<!doctype[^>]*>|^/is;

/** A host shows the page at addresses of any depth. With a base, its links to its own parts must name it. */
function withBase(html: string, root: string, file: string): string {
  if (/<base\s/i.test(html)) return html;
  const linked = mapLinks(html, (url) => (/^#./.test(url) ? file + url : url));
  return linked.replace(HEAD_START, (start) => `${start}<base href="${escapeHtml(root)}">`);
}

/**
 * The page that a web host shows for a missing address, with what it needs, unless the author has written one. Its
 * problems are left out: they are those of a template, which the author's own pages report.
 */
function notFoundAssets(site: SiteMap): Asset[] {
  if (site.root.branches.some(({ isNotFoundPage }) => isNotFoundPage)) return [];
  const { file, body, assets } = renderNotFound(site, "/");
  return [...assets, { file, source: { kind: "text", text: withBase(body, sitePathOf(site), file) }, yields: true }];
}

export function planExport(site: SiteMap): ExportPlan {
  if (site.tree.isWithheld) throw new Error(withheldMessage(site.tree));
  const { built, files, unbuilt, copying, entries } = layoutOf(site);
  const current = (place: Place) => site.current(place);
  const copied = staticFolders(site, copying.map(current));

  const pluginOutput = new PageOutput(site.root.file);
  let starting: Promise<Plugins> | undefined;
  const started = () => {
    starting ??= Plugins.start(entries, (place) => contextAt(site, current(place), pluginOutput), new Set(files));
    return starting;
  };

  const render = (file: string, plugins: Plugins) => {
    const place = built.get(file);
    const page = place
      ? renderPlace(site, current(place), new PageOutput(file), (rendered) => plugins.see(rendered))
      : renderAddress(site, file);
    if (!page) throw new Error(`The site has no file "${file}".`);
    return page;
  };
  return {
    files,
    assets: [...copied.assets, ...forwardingPages(site)],
    problems: [...structureProblems(site, unbuilt.map(current)), ...copied.problems],
    sequential: entries.size > 0,
    async render(file) {
      const plugins = await started();
      return settle(() => render(file, plugins));
    },
    async finish() {
      const assets = [...(await started()).end(), ...(await settle(() => notFoundAssets(site)))];
      return { assets, problems: pluginOutput.problems, log: pluginOutput.log };
    },
  };
}
