/**
 * The first half of an export, which `wedge check` runs too: renders the pages that may have changed and lists the
 * site's files, without writing anything.
 */
import { type Problem, problemKey } from "../../shared/language/problem";
import type { Outline } from "../../shared/outline/outline";
import type { Asset, Site } from "../engine";
import { openSite } from "../engine";
import type { DiskDigests } from "../files/digest";
import type { DiskHost } from "../site/disk-host";
import type { SiteSetup } from "../site/setup";
import { type ExportThreads, hostWithFixedTime } from "./export-threads";
import { createPageRenderer, type PageRenderer, type RenderedPage } from "./page-renderer";
import { type ProgressOptions, runPhase } from "./phase";
import { problemsFrom, type SiteFile, SiteFiles } from "./site-files";

/** What the next export of the same site can build on. */
export interface PreviousExport {
  readonly site: Site;
  readonly pages: ReadonlyMap<string, RenderedPage>;
}

/** One version of a site, rendered and not yet written. */
export interface RenderedSite extends PreviousExport {
  readonly files: ReadonlyMap<string, SiteFile>;
  /** The real paths of the files that assets are copied from. */
  readonly originals: readonly string[];
  /** This thread's renderer. */
  readonly renderer: PageRenderer;
  /** The pages whose bodies the renderers hold. The others were carried over from the previous export. */
  readonly fresh: ReadonlySet<string>;
  readonly problems: readonly Problem[];
  readonly log: readonly string[];
}

export interface RenderSiteOptions extends ProgressOptions {
  readonly threads: ExportThreads;
  readonly digests: DiskDigests;
  readonly earlier?: PreviousExport;
  /** The folder that the site will be written to. A check has none. */
  readonly destination?: string;
  /** Asked of each asset that no page names, such as a file of `#staticFolder`. True leaves it out. */
  readonly skips?: (asset: Asset, host: DiskHost) => boolean;
  /** Is told of each file and folder beside the outline that the site reads or looks for. */
  readonly onRead?: (path: string) => void;
}

function watched(host: DiskHost, onRead: RenderSiteOptions["onRead"]): DiskHost {
  if (!onRead) return host;
  const noting =
    <Rest extends unknown[], Result>(use: (path: string, ...rest: Rest) => Result) =>
    (path: string, ...rest: Rest) => {
      onRead(path);
      return use(path, ...rest);
    };
  const { stat, readFile, list, locate } = host;
  return { ...host, stat: noting(stat), readFile: noting(readFile), list: noting(list), locate: noting(locate) };
}

const distinct = (problems: readonly Problem[]) => [
  ...new Map(problems.map((each) => [problemKey(each), each])).values(),
];

function checkDomain(domain: string, known: readonly string[], name: string): void {
  if (known.includes(domain.toLowerCase())) return;
  throw new Error(`No headline of ${name} has the domain "${domain}". It has ${known.join(", ") || "no domains"}.`);
}

export async function renderSite(
  outline: Outline,
  setup: SiteSetup,
  options: RenderSiteOptions,
): Promise<RenderedSite> {
  const { threads, earlier, onRead } = options;
  const host = watched(hostWithFixedTime(setup, threads.time), onRead);
  const site = openSite(outline, { ...setup, host }, earlier?.site);
  if (setup.domain !== undefined) checkDomain(setup.domain, await site.domains(), setup.name);
  const plan = await site.planExport();

  const stillGood = (file: string) => {
    const page = earlier?.pages.get(file);
    return earlier && page && !site.changedSince(earlier.site, file, page.inputs);
  };
  const due = plan.sequential ? plan.files : plan.files.filter((file) => !stillGood(file));
  // A sequential plan's pages share state, so all must be rendered in order on one thread.
  if (plan.sequential) threads.stop();
  else threads.startForPages(due.length, outline, setup);

  const renderer = createPageRenderer(plan);
  const fresh = await runPhase({ phase: "rendering", total: due.length }, options, (counters) =>
    [...threads.renderers, renderer].map((each) => each.render(due, counters)),
  );
  const added = await plan.finish();

  // Results are put in the plan's order, so that the export does not depend on which thread finished first.
  const freshByFile = new Map(fresh.map((page) => [page.file, page]));
  const pages = new Map<string, RenderedPage>();
  const siteFiles = new SiteFiles(host, options.digests, options.destination);
  for (const file of plan.files) {
    const page = freshByFile.get(file) ?? earlier?.pages.get(file);
    if (!page) continue;
    pages.set(file, page);
    siteFiles.addPage(page);
    // Other threads read through hosts of their own.
    if (onRead) for (const path of page.inputs.files.keys()) onRead(path);
  }
  const inOrder = [...pages.values()];
  const unnamed = { assets: plan.assets.filter((asset) => !options.skips?.(asset, host)) };
  const owners: Partial<RenderedPage>[] = [...inOrder, unnamed, added];
  for (const { assets = [], headlineId } of owners)
    for (const asset of assets) siteFiles.requestAsset(asset, headlineId);
  await siteFiles.addRequestedAssets(options);

  return {
    site,
    pages,
    renderer,
    files: siteFiles.files,
    originals: siteFiles.originals,
    fresh: new Set(due),
    problems: distinct([
      ...[plan, ...inOrder, added].flatMap(({ problems }) => problems),
      ...problemsFrom(siteFiles.faults, outline, setup.name),
    ]),
    log: [...inOrder, added].flatMap(({ log }) => log),
  };
}
