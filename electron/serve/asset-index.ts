import { posix } from "node:path";
import type { Asset, AssetSource, ExportPlan, Host, Site } from "../engine";
import { pace } from "../site/pace";

/** The assets that an export of a site would hold. Finding them all takes rendering every page, so that comes last. */
export class AssetIndex {
  readonly #sources = new Map<string, AssetSource>();
  readonly #site: Site;
  readonly #host: Host;
  #plan?: Promise<ExportPlan>;
  #swept?: Promise<void>;

  constructor(site: Site, host: Host) {
    this.#site = site;
    this.#host = host;
  }

  add(assets: readonly Asset[]): void {
    for (const { file, source } of assets) if (!this.#sources.has(file)) this.#sources.set(file, source);
  }

  async find(file: string): Promise<AssetSource | undefined> {
    if (this.#sources.has(file)) return this.#sources.get(file);
    this.#plan ??= this.#planned();
    const plan = await this.#plan;
    if (!this.#sources.has(file) && (plan.sequential || this.#couldBeNamed(file))) {
      this.#swept ??= this.#sweep(plan);
      await this.#swept;
    }
    return this.#sources.get(file);
  }

  /** A mistyped page is not worth the search, nor is the icon that browsers ask for unbidden. */
  #couldBeNamed(file: string): boolean {
    const looksLikeAsset = !["", ".html"].includes(posix.extname(file)) && file !== "favicon.ico";
    return looksLikeAsset || this.#host.stat(file)?.kind === "file";
  }

  async #planned(): Promise<ExportPlan> {
    const plan = await this.#site.planExport();
    this.add(plan.assets);
    return plan;
  }

  async #sweep(plan: ExportPlan): Promise<void> {
    const pause = pace();
    for (const file of plan.files) {
      this.add((await plan.render(file)).assets);
      await pause();
    }
    this.add((await plan.finish()).assets);
  }
}
