import type { PreviewedPage, PreviewTarget } from "../../shared/ipc/site";
import type { AssetSource, ExportPlan, Page, Site } from "../engine";
import { mediaTypeOf } from "../engine";
import { isSameSource, readAsset } from "../site/assets";
import type { Mirror } from "./mirror";

export interface Resource {
  readonly contentType: string;
  readonly body: string | Uint8Array;
}

interface Shown {
  readonly site: Site;
  readonly page: Page;
  /** What the page has asked for, and the pages that it embeds. */
  readonly assets: Map<string, AssetSource>;
  plan?: Promise<ExportPlan>;
}

/** Renders the page under the cursor, and gives the preview's frame the files that an export would hold. */
export class Previewer {
  #shown: Shown | undefined;
  #assetsVersion = 0;

  constructor(private readonly mirror: Mirror) {}

  /** The first target that gives a page, or else the site's not-found page. */
  async preview(targets: readonly PreviewTarget[]): Promise<PreviewedPage> {
    const site = this.mirror.open({ preview: true });
    for (const [index, target] of targets.entries()) {
      const page = await this.#render(site, target);
      if (page) return this.#show(site, page, index);
    }
    return this.#show(site, await site.renderNotFound("/"), targets.length);
  }

  /** `file` is a place in the exported site. */
  async resource(file: string): Promise<Resource | undefined> {
    const shown = this.#shown;
    if (!shown) return undefined;
    const page = file === shown.page.file ? shown.page : await embed(shown, file);
    if (page) return { contentType: page.contentType, body: page.body };
    const source = shown.assets.get(file) ?? (await plannedSource(shown, file));
    const contentType = mediaTypeOf(file) ?? "application/octet-stream";
    return source && { contentType, body: await readAsset(source, this.mirror.surroundings().host) };
  }

  async #render(site: Site, target: PreviewTarget): Promise<Page | undefined> {
    if ("address" in target) return site.render(target.address);
    const path = this.mirror.pathOf(target.headlineRef);
    return path && site.renderAt(path, { alone: target.alone });
  }

  #show(site: Site, page: Page, target: number): PreviewedPage {
    const assets = new Map(page.assets.map(({ file, source }) => [file, source]));
    const hasChanged = ([file, source]: [string, AssetSource]) =>
      !isSameSource(source, this.#shown?.assets.get(file) ?? source);
    if ([...assets].some(hasChanged)) this.#assetsVersion++;
    this.#shown = { site, page, assets };
    const { file, contentType, body, redirect, headlineId, exported, problems, log } = page;
    const extras = { target, assetsVersion: this.#assetsVersion, refused: this.mirror.takeRefused() };
    return { file, contentType, body, redirect, headlineId, exported, problems, log, ...extras };
  }
}

/** Another page of the site, such as a stylesheet that is written in the outline. */
async function embed({ site, assets }: Shown, file: string): Promise<Page | undefined> {
  const page = assets.has(file) ? undefined : await site.render(`/${file}`);
  // The walk ignores punctuation, so `map.png` may find a headline although it means an image.
  if (!page?.exported || page.file !== file) return undefined;
  for (const asset of page.assets) assets.set(asset.file, asset.source);
  return page;
}

async function plannedSource(shown: Shown, file: string): Promise<AssetSource | undefined> {
  shown.plan ??= shown.site.planExport();
  return (await shown.plan).assets.find((asset) => asset.file === file)?.source;
}
