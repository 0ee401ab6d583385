/** Exports a site to a folder: renders it, plans the changes to the folder, and then makes them. */
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Problem } from "../../shared/language/problem";
import { type Outline, ROOT_ID } from "../../shared/outline/outline";
import type { Asset } from "../engine";
import { DiskDigests } from "../files/digest";
import { causeOf, codeOf } from "../files/file-errors";
import { lockFolder } from "../files/folder-lock";
import { removeWhenFree } from "../files/held-files";
import { realPath } from "../files/paths";
import { bytesOf } from "../site/assets";
import type { DiskHost } from "../site/disk-host";
import { pace } from "../site/pace";
import { SETTINGS_FILE } from "../site/settings/settings";
import type { SiteSetup } from "../site/setup";
import { type ExportChanges, planChanges } from "./changes";
import { createCopy, createFile, ExportFolder } from "./export-folder";
import { ExportThreads } from "./export-threads";
import { UNFINISHED } from "./manifest";
import { countDone, isStopped, type PhaseCounters, type ProgressOptions, runPhase } from "./phase";
import { type PreviousExport, type RenderedSite, type RenderSiteOptions, renderSite } from "./render-site";
import type { SiteFile } from "./site-files";
import { mendSpelling, type NameFinding, spellingHints } from "./spelling";

export interface ExportOptions extends ProgressOptions, Pick<RenderSiteOptions, "onRead"> {
  /** Overwrites files that Wedge did not make. */
  readonly force?: boolean;
  /** Removes nothing, for when the outline may be incomplete. A later export can still remove the files. */
  readonly keepStale?: boolean;
  /** Threads that have been started already. The export stops them. */
  readonly threads?: ExportThreads;
}

/** What an export did. Files are named by their paths in the site. */
export interface ExportReport {
  /** How many pages the site has. */
  readonly pages: number;
  /** All the files of the site. */
  readonly files: ReadonlyMap<string, Pick<SiteFile, "size" | "digest" | "yields">>;
  readonly siteUrl?: string;
  readonly written: readonly string[];
  readonly unchanged: readonly string[];
  readonly removed: readonly string[];
  /** Files that the site no longer has, left in place because somebody changed them after they were exported. */
  readonly spared: readonly string[];
  readonly problems: readonly Problem[];
  /** What scripts logged. */
  readonly log: readonly string[];
}

/** Keep one for each outline: an export renders only what may have changed since this object's last export. */
export class Exporter {
  readonly #digests = new DiskDigests();
  #last?: PreviousExport & { readonly key: string };
  /** Undefined until an export has checked the names in its folder to the end. */
  #misspelled?: readonly NameFinding[];

  /**
   * Waits for any other export into the folder, and renders everything before it touches it. Run one export of an
   * `Exporter` at a time.
   */
  async export(outline: Outline, setup: SiteSetup, folder: string, options: ExportOptions = {}): Promise<ExportReport> {
    const threads = options.threads ?? new ExportThreads();
    const digests = this.#digests;
    let unlock: (() => void) | undefined;
    try {
      const onWait = () => options.onProgress?.({ phase: "waiting", done: 0, total: 0 });
      unlock = await lockFolder(folder, { signal: options.signal, onWait });
      const destination = new ExportFolder(folder);
      const key = JSON.stringify([setup, resolve(folder)]);
      const earlier = this.#last?.key === key ? this.#last : undefined;
      const skips = (asset: Asset, host: DiskHost) => isOwnOutput(asset, host, destination);
      const rendered = await renderSite(outline, setup, {
        ...options,
        threads,
        digests,
        earlier,
        skips,
        destination: destination.root,
      });
      const { site, pages, files, problems, log } = rendered;
      this.#last = { key, site, pages };
      const wereNamesRight = this.#misspelled?.length === 0;
      this.#misspelled = undefined;

      const sources = sourcesIn(destination, rendered, setup);
      const changes = await planChanges({ ...options, destination, files, sources, digests });
      await renderMissing(rendered, changes, options);
      prepare(destination, changes);
      const stamps = await runPhase({ phase: "writing", total: changes.written.length }, options, (counters) => [
        ...[...threads.renderers, rendered.renderer].map((renderer) =>
          renderer.write(destination.root, changes.written, changes.replaced, counters),
        ),
        writeAssets(destination, rendered, changes, counters),
      ]);
      destination.record(changes.manifest);
      for (const [file, stamp] of stamps) {
        digests.remember(destination.pathOf(file), stamp, changes.manifest.get(file) ?? UNFINISHED);
      }
      const { written, unchanged, removed, spared, replaced } = changes;
      // Listing every folder would slow the export after each edit, so it is done only when names may have changed.
      const hasNewNames = !earlier || written.length > replaced.size || removed.length > 0;
      this.#misspelled = hasNewNames || !wereNamesRight ? mendSpelling(destination, changes) : [];
      const ofNames = [...this.#misspelled, ...spellingHints(destination, changes)].map((finding) => ({
        ...finding,
        file: setup.name,
        trail: [],
        headlineId: ROOT_ID,
      }));
      const ofSite = { pages: pages.size, files, siteUrl: await site.siteUrl() };
      return { ...ofSite, written, unchanged, removed, spared, problems: [...problems, ...ofNames], log };
    } catch (error) {
      throw codeOf(error) && !options.signal?.aborted
        ? new Error(`Cannot export to ${folder}. ${causeOf(error)}`)
        : error;
    } finally {
      threads.stop();
      unlock?.();
    }
  }
}

/** An export into the static folder must not copy the export before it, or it would grow each time. */
function isOwnOutput({ file, source }: Asset, host: DiskHost, destination: ExportFolder): boolean {
  if (source.kind !== "file" || destination.manifest.size === 0) return false;
  try {
    const place = destination.placeOf(host.locate(source.path));
    return place !== undefined && place !== file && destination.manifest.has(place);
  } catch {
    return false;
  }
}

/** The files in the destination that the site is made from: the outline, its settings and its assets' originals. */
function sourcesIn(destination: ExportFolder, rendered: RenderedSite, { folder, name }: SiteSetup): Set<string> {
  const placesOf = (paths: readonly string[]) => paths.flatMap((path) => destination.placeOf(path) ?? []);
  // In an export beside the outline, a link to one of the site's pages can find the file that the last export wrote.
  // That file is no source, and may be overwritten.
  const isOwnPage = (place: string) => rendered.pages.has(place) && destination.manifest.has(place);
  const own = folder && existsSync(folder) ? [name, SETTINGS_FILE].map((file) => join(realPath(folder), file)) : [];
  return new Set([
    ...placesOf(rendered.originals).filter((place) => !isOwnPage(place)),
    ...placesOf([...own, ...own.filter(existsSync).map(realPath)]),
  ]);
}

/** A page carried over from the previous export has no body, so it is rendered if its file is gone or was changed. */
async function renderMissing(
  rendered: RenderedSite,
  { written }: ExportChanges,
  options: ProgressOptions,
): Promise<void> {
  const missing = written.filter((file) => !rendered.files.get(file)?.content && !rendered.fresh.has(file));
  if (missing.length === 0) return;
  await runPhase({ phase: "rendering", total: missing.length }, options, (counters) => [
    rendered.renderer.render(missing, counters),
  ]);
}

/** Claims the files in the manifest before any is written, so that the next export can mend an interrupted one. */
function prepare(destination: ExportFolder, { written, removed, cleared }: ExportChanges): void {
  const claimed = new Map(destination.manifest);
  for (const file of written) claimed.set(file, UNFINISHED);
  destination.record(claimed);
  destination.remove([...removed, ...cleared]);
  destination.makeFoldersFor(written);
}

async function writeAssets(
  destination: ExportFolder,
  { files }: RenderedSite,
  changes: ExportChanges,
  counters: PhaseCounters,
) {
  const stamps: [string, string][] = [];
  const pause = pace();
  for (const file of changes.written) {
    const held = files.get(file)?.content;
    if (!held) continue;
    if (isStopped(counters)) break;
    const content = "load" in held ? { bytes: await held.load() } : held;
    const path = destination.pathOf(file);
    if (changes.replaced.has(file)) removeWhenFree(path);
    stamps.push([file, "path" in content ? await createCopy(path, content.path) : createFile(path, bytesOf(content))]);
    countDone(counters);
    await pause();
  }
  return stamps;
}
