/** Renders the page under the cursor, and gives the preview's frame the files that an export would hold. */
import type { DiskChange, PreviewedPage, PreviewTarget } from "../../shared/ipc/site";
import type { AssetSource, ExportPlan, Page, Site } from "../engine";
import { mediaTypeOf } from "../engine";
import { isSameSource, readAsset } from "../site/assets";
import type { OutlineCopy } from "./outline-copy";

export interface PreviewResource {
  readonly contentType: string;
  readonly body: string | Uint8Array;
}

interface ShownPage {
  readonly site: Site;
  readonly page: Page;
  /** The position of the target that gave the page. */
  readonly target: number;
  /** The assets of the page, and of the pages that the frame has loaded for it. */
  readonly assets: Map<string, AssetSource>;
  plan?: Promise<ExportPlan>;
  /** The stamps of the files that the page used, as they were when last looked at. */
  stamps?: Map<string, string | undefined>;
}

export class Previewer {
  #shown: ShownPage | undefined;
  #restored: Promise<ShownPage> | undefined;
  #assetsVersion = 0;

  constructor(private readonly copy: OutlineCopy) {}

  async preview(targets: readonly PreviewTarget[]): Promise<PreviewedPage> {
    const shown = await this.#renderFirst(targets);
    const hasChanged = ([file, source]: [string, AssetSource]) =>
      !isSameSource(source, this.#shown?.assets.get(file) ?? source);
    if ([...shown.assets].some(hasChanged)) this.#assetsVersion++;
    this.#shown = shown;
    this.#restored = undefined;
    const { file, contentType, body, redirect, headlineId, exported, problems, log } = shown.page;
    const extras = { target: shown.target, assetsVersion: this.#assetsVersion, refused: this.copy.takeRefused() };
    return { file, contentType, body, redirect, headlineId, exported, problems, log, ...extras };
  }

  /**
   * `file` is a path in the exported site. When a tab comes back into sight, its frame may ask before this worker has
   * shown any page. The page that the frame holds is then rendered again from `shownTargets`.
   */
  async resource(file: string, shownTargets: readonly PreviewTarget[]): Promise<PreviewResource | undefined> {
    const shown = this.#shown ?? (await this.#restore(shownTargets));
    const page = file === shown.page.file ? shown.page : await embed(shown, file);
    if (page) return { contentType: page.contentType, body: page.body };
    const source = shown.assets.get(file) ?? (await plannedSource(shown, file));
    const contentType = mediaTypeOf(file) ?? "application/octet-stream";
    return source && { contentType, body: await readAsset(source, this.copy.environment().host) };
  }

  /** What has changed among the files that the page on show used. Each change is told once. */
  changesOnDisk(): DiskChange | undefined {
    const shown = this.#shown;
    if (!shown) return undefined;
    shown.stamps ??= new Map(shown.page.used.inputs.files);
    const { host } = this.copy.environment();
    const changed = new Set<string>();
    for (const [path, known] of shown.stamps) {
      const stamp = host.stat(path)?.stamp;
      if (stamp !== known) changed.add(path);
      shown.stamps.set(path, stamp);
    }
    if (changed.size === 0) return undefined;
    return [...shown.assets.values()].some((source) => "path" in source && changed.has(source.path))
      ? "assets"
      : "page";
  }

  #restore(targets: readonly PreviewTarget[]): Promise<ShownPage> {
    this.#restored ??= this.#renderFirst(targets).then((restored) => {
      this.#shown ??= restored;
      return restored;
    });
    return this.#restored;
  }

  /** The page of the first target that gives one, or else the site's not-found page. */
  async #renderFirst(targets: readonly PreviewTarget[]): Promise<ShownPage> {
    const site = this.copy.open("author");
    const shown = (page: Page, target: number) => {
      return { site, page, target, assets: new Map(page.assets.map(({ file, source }) => [file, source])) };
    };
    for (const [index, target] of targets.entries()) {
      const page = await this.#render(site, target);
      if (page) return shown(page, index);
    }
    return shown(await site.renderNotFound("/"), targets.length);
  }

  async #render(site: Site, target: PreviewTarget): Promise<Page | undefined> {
    if ("address" in target) return site.render(target.address);
    const path = this.copy.pathOf(target.headlineRef);
    return path && site.renderAt(path, { alone: target.alone });
  }
}

/** Another page of the site, such as a stylesheet that is written in the outline. */
async function embed({ site, assets }: ShownPage, file: string): Promise<Page | undefined> {
  const page = assets.has(file) ? undefined : await site.render(`/${file}`);
  // The walk ignores punctuation, so `map.png` may find a headline although it means an image.
  if (!page?.exported || page.file !== file) return undefined;
  for (const asset of page.assets) assets.set(asset.file, asset.source);
  return page;
}

/** An asset that no page names, such as a file of `#staticFolder`. */
async function plannedSource(shown: ShownPage, file: string): Promise<AssetSource | undefined> {
  shown.plan ??= shown.site.planExport();
  return (await shown.plan).assets.find((asset) => asset.file === file)?.source;
}
