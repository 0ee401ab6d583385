/** `#publishSource "true"` exports the outline itself, less its comments and drafts. */
import { isTrue } from "../../../shared/language/names";
import { lazy } from "../loading/pending";
import { safeName } from "../map/segments";
import { type SiteMap, siteUrlOf } from "../map/site-map";
import type { ComputedValue, FileGenerator } from "../page/context";
import { encodeFile } from "../text/hrefs";
import { buildSiteTree } from "../tree/site-tree";

const writer = lazy(() => import("../../../shared/formats/opml/write"));

/** Head elements that count the outline's lines, and so would be wrong once the private ones are gone. */
const VIEW_STATE = /^(expansionState|vertScrollState|lastCursor)$/i;

function sourceFile({ root, options }: SiteMap): string | undefined {
  if (!isTrue(root.values.get("publishSource"))) return undefined;
  return `${safeName(options.name.replace(/\.[^.]*$/, "")) || "site"}.opml`;
}

function publicSource({ outline, rootTrail }: SiteMap): string {
  let { root } = buildSiteTree(outline.root, "public");
  for (const { id } of rootTrail) root = root.subs.find((sub) => sub.id === id) ?? { ...root, subs: [] };
  const head = outline.head.filter(({ name }) => !VIEW_STATE.test(name));
  return writer().writeOpml({ ...outline, head, root: { ...outline.root, subs: root.subs } });
}

export const publishedSource: FileGenerator = (site) => {
  const file = sourceFile(site);
  return file ? [{ file, place: site.root, render: (page) => publicSource(page.site) }] : [];
};

export const opmlUrl: ComputedValue = ({ site, output }) => {
  const file = sourceFile(site);
  const base = siteUrlOf(site);
  if (!file) return "";
  return base ? base + encodeFile(file) : output.hrefTo(file);
};
