/** Renders a whole site to find its problems, and then follows every internal link of the finished pages. */
import { decodePath } from "../../shared/language/address";
import { type Problem, problemKey } from "../../shared/language/problem";
import type { Headline } from "../../shared/outline/headline";
import type { ExportPlan, Page } from "./api";
import { isInternal, pathFrom, splitLink } from "./links/hrefs";
import { linksIn } from "./links/html-links";
import { brokenLinkMessage, targetFileOf } from "./links/resolve";
import type { Place } from "./map/place";
import type { SiteMap } from "./map/site-map";
import { templateOf } from "./page/templates";
import { contextAt } from "./render";
import { decodeEntities } from "./text/html";
import { linesBelow } from "./tree/lines";

interface Surveyed {
  readonly links: readonly string[];
  readonly anchors: ReadonlySet<string>;
  readonly problems: readonly Problem[];
}

function survey({ body, contentType, problems }: Page): Surveyed {
  const html = contentType.startsWith("text/html") ? body : "";
  const anchors = [...html.matchAll(/\s(?:id|name)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/gi)];
  return {
    links: [...new Set(linksIn(html))],
    anchors: new Set(anchors.map((match) => decodeEntities(match[1] ?? match[2] ?? match[3] ?? ""))),
    problems,
  };
}

/** Fragments that browsers and scripts understand without an element. */
const NEEDS_NO_ANCHOR = /^(top|[/!].*|:~:.*)?$/i;

/** The line that a finished page's link was written on: in the page, or else in a template or the glossary. */
function authorOf(site: SiteMap, place: Place, url: string): { headline: Headline; written: string } {
  const page = contextAt(site, place);
  const template = templateOf(page);
  const sources = [
    place.headline,
    ...(typeof template === "object" ? [template] : []),
    ...place.values.tables("glossary"),
  ];
  const lines = sources.flatMap((source) => linesBelow(source));
  for (const written of [url, url.replace(/^(\.\.\/)+/, "")]) {
    const line = lines.find(({ text }) => written && text.includes(written));
    if (line) return { headline: line.headline, written };
  }
  return { headline: place.headline, written: url };
}

export async function checkSite(site: SiteMap, plan: ExportPlan): Promise<Problem[]> {
  const pages = new Map<string, Surveyed>();
  const files = new Set([...plan.files, ...plan.assets.map(({ file }) => file)]);
  for (const file of plan.files) {
    const page = await plan.render(file);
    pages.set(file, survey(page));
    for (const asset of page.assets) files.add(asset.file);
  }
  const ending = await plan.finish();
  for (const asset of ending.assets) files.add(asset.file);
  const builtElsewhere = new Set(site.places().map(targetFileOf));

  function faultOf(url: string, from: string): string | undefined {
    if (!isInternal(url) && !url.startsWith("#")) return undefined;
    const { path, suffix } = splitLink(url);
    const target = path ? pathFrom(from, path)?.replace(/\/$/, "") : from;
    if (target !== undefined && builtElsewhere.has(target)) return undefined;
    const spellings = target === undefined ? [] : [target, `${target}.html`, `${target && `${target}/`}index.html`];
    const file = spellings.find((spelling) => files.has(spelling));
    if (file === undefined) return brokenLinkMessage(url);
    const anchor = decodePath(suffix.split("#")[1] ?? "");
    if (NEEDS_NO_ANCHOR.test(anchor) || (pages.get(file)?.anchors.has(anchor) ?? true)) return undefined;
    return `The link to ${url} names an anchor that its page lacks. Correct it, or add that heading.`;
  }

  const problems = [...plan.problems];
  for (const [file, { links, problems: own }] of pages) {
    const place = site.builtAt(file) ?? site.root;
    for (const problem of own) problems.push(problem);
    for (const url of links) {
      const fault = faultOf(url, file);
      if (!fault || own.some(({ message }) => message === fault)) continue;
      const { headline, written } = authorOf(site, place, url);
      problems.push(
        site.problem(
          fault.replace(url, () => written),
          headline,
          place,
        ),
      );
    }
  }
  return [...new Map([...problems, ...ending.problems].map((problem) => [problemKey(problem), problem])).values()];
}
