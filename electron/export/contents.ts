import { statSync } from "node:fs";
import { messageOf } from "../../shared/errors";
import type { HeadlineId } from "../../shared/outline/headline";
import { ROOT_ID } from "../../shared/outline/outline";
import type { Asset } from "../engine";
import { type DiskDigests, digestOf } from "../files/digest";
import { caseFolded, foldersAbove } from "../files/paths";
import { type Content, contentOf, isSameSource, unreadableAsset } from "../site/assets";
import type { DiskHost } from "../site/disk-host";
import { pace } from "../site/pace";
import { isSiteFile } from "./manifest";
import type { Supervision } from "./phase";
import type { Proof } from "./press";

/** One file of the exported site. */
export interface Output {
  readonly size: number;
  readonly digest: string;
  /** An asset's content. A page's is held by the press that rendered it. */
  readonly content?: Content;
}

export interface Fault {
  readonly message: string;
  readonly headlineId: HeadlineId;
}

/**
 * The files that a site is made of. Two files never share a name, nor a file a folder's, even where case is ignored:
 * the first to ask has it, on every system alike.
 */
export class Contents {
  readonly outputs = new Map<string, Output>();
  /** What had to be left out, and why. */
  readonly faults: Fault[] = [];
  /** The real paths of the files that were asked for as assets, those left out included. */
  readonly originals: string[] = [];
  readonly #files = new Map<string, string>();
  readonly #folders = new Set<string>();
  readonly #assets = new Map<string, Asset[]>();
  readonly #asked: { readonly asset: Asset; readonly headlineId: HeadlineId }[] = [];
  readonly #host: DiskHost;
  readonly #digests: DiskDigests;

  constructor(host: DiskHost, digests: DiskDigests) {
    this.#host = host;
    this.#digests = digests;
  }

  addPage(proof: Proof): void {
    if (this.#claim(proof.file, proof.headlineId)) this.outputs.set(proof.file, proof);
  }

  /** Notes that a headline needs an asset. Many may ask for one, and the first answers for its faults. */
  ask(asset: Asset, headlineId = ROOT_ID): void {
    const rivals = this.#assets.get(asset.file) ?? [];
    if (rivals.some(({ source }) => isSameSource(source, asset.source))) return;
    this.#assets.set(asset.file, [...rivals, asset]);
    this.#asked.push({ asset, headlineId });
  }

  /** Adds the assets that were asked for. Only thumbnails take long enough to be worth showing. */
  async gather({ signal, onProgress }: Supervision): Promise<void> {
    const pause = pace(signal);
    const total = this.#asked.filter(({ asset }) => asset.source.kind === "thumbnail").length;
    let done = 0;
    for (const { asset, headlineId } of this.#asked) {
      if (asset.source.kind === "thumbnail") onProgress?.({ phase: "thumbnails", done: done++, total });
      await this.#addAsset(asset, headlineId);
      await pause();
    }
  }

  async #addAsset(asset: Asset, headlineId: HeadlineId): Promise<void> {
    try {
      const output = await this.#outputOf(asset);
      if (this.outputs.get(asset.file)?.digest === output.digest) return;
      if (this.#claim(asset.file, headlineId)) this.outputs.set(asset.file, output);
    } catch (error) {
      this.faults.push({ message: messageOf(error), headlineId });
    }
  }

  async #outputOf({ source }: Asset): Promise<Output> {
    const content = await contentOf(source, this.#host);
    if ("bytes" in content) return { content, size: content.bytes.length, digest: digestOf(content.bytes) };
    this.originals.push(content.path);
    try {
      const stats = statSync(content.path);
      return { content, size: stats.size, digest: this.#digests.of(content.path, stats) };
    } catch (error) {
      throw unreadableAsset(source, error);
    }
  }

  #claim(file: string, headlineId: HeadlineId): boolean {
    const name = caseFolded(file);
    const folders = foldersAbove(name);
    const obstacle = isSiteFile(file) ? this.#obstacleTo(name, folders) : "a site cannot have a file of that name";
    if (obstacle) {
      this.faults.push({ message: `"${file}" is left out of the export: ${obstacle}. Rename it.`, headlineId });
      return false;
    }
    this.#files.set(name, file);
    for (const folder of folders) this.#folders.add(folder);
    return true;
  }

  #obstacleTo(name: string, folders: readonly string[]): string | undefined {
    if (this.#folders.has(name)) return "the site has a folder of that name";
    const taken = this.#files.has(name) ? name : folders.find((folder) => this.#files.has(folder));
    return taken && `the site already has the file "${this.#files.get(taken)}"`;
  }
}
