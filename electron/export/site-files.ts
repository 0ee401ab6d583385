/** The list of the files that an exported site is made of: its pages, and the assets that they ask for. */
import { statSync } from "node:fs";
import { join } from "node:path";
import { messageOf } from "../../shared/errors";
import type { Problem } from "../../shared/language/problem";
import type { Headline, HeadlineId } from "../../shared/outline/headline";
import type { Outline } from "../../shared/outline/outline";
import { ROOT_ID } from "../../shared/outline/outline";
import type { Asset, AssetSource } from "../engine";
import { type DiskDigests, digestOf } from "../files/digest";
import { caseFolded, foldersAbove, isSameFile } from "../files/paths";
import { type AssetContent, contentOf, isSameSource, overrules, readAsset, unreadableAsset } from "../site/assets";
import type { DiskHost } from "../site/disk-host";
import { pace } from "../site/pace";
import { forEachImageCopy, isImageCopy } from "./image-copies";
import { isAllowedName } from "./manifest";
import type { RenderedPage } from "./page-renderer";
import type { ProgressOptions } from "./phase";

/** One file of the exported site. */
export interface SiteFile {
  readonly size: number;
  readonly digest: string;
  /** An asset's content. A page's is held by the `PageRenderer` that rendered it. */
  readonly content?: AssetContent | { load(): Promise<Uint8Array> };
  /** See `Asset.yields`. */
  readonly yields?: boolean;
}

type DescribedFile = SiteFile & { readonly fault?: string };

/** Images' copies beyond this much are read from the cache again when they are written. */
const HELD_COPY_BYTES = 256 * 1024 * 1024;

/** Wedge names these files itself, so they leave their names to any other file. */
const givesWay = ({ yields, source }: Asset) => !!yields || source.kind === "resized";

/** Why a file was left out, and the headline that asked for it. */
interface ExportFault {
  readonly message: string;
  readonly headlineId: HeadlineId;
}

/**
 * No two files or folders may have names that differ only in case, so that a site is the same on every system. The
 * first file to be added gets the name, and a later one is left out.
 */
export class SiteFiles {
  readonly files = new Map<string, SiteFile>();
  /** What had to be left out, and why. */
  readonly faults: ExportFault[] = [];
  /** The real paths of the files that were asked for as assets, those left out included. */
  readonly originals: string[] = [];
  /** Each file's name, by its spelling with case ignored. */
  readonly #names = new Map<string, string>();
  readonly #folders = new Set<string>();
  readonly #assets = new Map<string, Asset[]>();
  readonly #requested: { readonly asset: Asset; readonly headlineId: HeadlineId }[] = [];
  readonly #host: DiskHost;
  readonly #digests: DiskDigests;
  readonly #destination: string | undefined;
  #copyBytes = 0;

  /** `destination` is the folder that the files are for, if they are to be written. */
  constructor(host: DiskHost, digests: DiskDigests, destination?: string) {
    this.#destination = destination;
    this.#host = host;
    this.#digests = digests;
  }

  addPage(page: RenderedPage): void {
    if (this.#claim(page.file, page.headlineId)) this.files.set(page.file, page);
  }

  /** Notes that a headline needs an asset. If several need the same one, its faults are reported at the first. */
  requestAsset(asset: Asset, headlineId = ROOT_ID): void {
    const rivals = this.#assets.get(asset.file) ?? [];
    if (rivals.some(({ source }) => isSameSource(source, asset.source))) return;
    this.#assets.set(asset.file, [...rivals, asset]);
    this.#requested.push({ asset, headlineId });
  }

  /** Adds the assets that were asked for. Progress is reported for images' copies only, as the others take no time. */
  async addRequestedAssets(options: ProgressOptions): Promise<void> {
    const copies = new Map<Asset, Promise<DescribedFile>>();
    await forEachImageCopy(this.#requested, options, ({ asset, headlineId }) => {
      copies.set(asset, this.#describe(asset, headlineId));
      return copies.get(asset);
    });
    const pause = pace(options.signal);
    const rank = ({ asset }: { asset: Asset }) => Number(givesWay(asset));
    for (const { asset, headlineId } of this.#requested.toSorted((one, other) => rank(one) - rank(other))) {
      await this.#addAsset(asset, headlineId, copies.get(asset));
      await pause();
    }
  }

  async #addAsset(asset: Asset, headlineId: HeadlineId, described?: Promise<DescribedFile>): Promise<void> {
    const name = caseFolded(asset.file);
    if (givesWay(asset) && this.#obstacleTo(name, foldersAbove(name))) return;
    if (this.#assets.get(asset.file)?.some(({ source }) => overrules(source, asset.source))) return;
    try {
      const { fault, ...file } = { ...(await (described ?? this.#describe(asset, headlineId))), yields: asset.yields };
      if (fault) this.faults.push({ message: fault, headlineId });
      if (this.files.get(asset.file)?.digest === file.digest) return;
      if (this.#isOtherForm(asset.file, file) || this.#claim(asset.file, headlineId)) this.files.set(asset.file, file);
    } catch (error) {
      this.faults.push({ message: messageOf(error), headlineId });
    }
  }

  async #describe(asset: Asset, headlineId: HeadlineId): Promise<DescribedFile> {
    const { fault, ...content } = await contentOf(asset.source, this.#host, this.#digests);
    return { ...this.#fileOf(asset, content, headlineId), fault };
  }

  #fileOf({ file, source }: Asset, content: AssetContent, headlineId: HeadlineId): SiteFile {
    if ("bytes" in content) {
      const [size, digest] = [content.bytes.length, digestOf(content.bytes)];
      if (isImageCopy(source)) this.#copyBytes += size;
      const isHeld = !isImageCopy(source) || this.#copyBytes <= HELD_COPY_BYTES;
      return { content: isHeld ? content : this.#loaderOf(source), size, digest };
    }
    const path = "path" in content ? content.path : content.original;
    this.originals.push(path);
    if ("original" in content) {
      // In an export beside the outline the photograph is in its place already, and the original is never changed.
      const isInPlace = this.#destination !== undefined && isSameFile(join(this.#destination, file), path);
      if (!isInPlace) return { content, size: content.size, digest: content.digest };
      const message = `"${file}" keeps the place where it was taken, since it is the original. Export to another folder.`;
      if (content.hadLocation) this.faults.push({ message, headlineId });
    }
    try {
      const stats = statSync(path);
      return { content: { path }, size: stats.size, digest: this.#digests.of(path, stats) };
    } catch (error) {
      throw unreadableAsset(source, error);
    }
  }

  /** A method of its own, since a function made beside the bytes would keep them alive. */
  #loaderOf(source: AssetSource) {
    return { load: () => readAsset(source, this.#host) };
  }

  /** HTML that stays as written may need a file under a second Unicode form of its name. Only macOS cannot hold both. */
  #isOtherForm(file: string, { digest }: SiteFile): boolean {
    const first = this.#names.get(caseFolded(file));
    if (first === undefined || process.platform === "darwin") return false;
    return first.normalize() === file.normalize() && this.files.get(first)?.digest === digest;
  }

  /** Reserves the name for a file. If it cannot be had, records a fault and returns false. */
  #claim(file: string, headlineId: HeadlineId): boolean {
    const name = caseFolded(file);
    const folders = foldersAbove(name);
    const obstacle = isAllowedName(file) ? this.#obstacleTo(name, folders) : "a site cannot have a file of that name";
    if (obstacle) {
      this.faults.push({ message: `"${file}" is left out of the export: ${obstacle}. Rename it.`, headlineId });
      return false;
    }
    this.#names.set(name, file);
    for (const folder of folders) this.#folders.add(folder);
    return true;
  }

  #obstacleTo(name: string, folders: readonly string[]): string | undefined {
    if (this.#folders.has(name)) return "the site has a folder of that name";
    const taken = this.#names.has(name) ? name : folders.find((folder) => this.#names.has(folder));
    return taken && `the site already has the file "${this.#names.get(taken)}"`;
  }
}

/** The faults as problems of the outline in `file`, each with the trail to its headline. */
export function problemsFrom(faults: readonly ExportFault[], outline: Outline, file: string): Problem[] {
  if (faults.length === 0) return [];
  const trails = new Map<HeadlineId, string[]>(faults.map(({ headlineId }) => [headlineId, []]));
  const trail: string[] = [];
  const visit = ({ id, text, subs }: Headline) => {
    trail.push(text);
    if (trails.has(id)) trails.set(id, [...trail]);
    subs.forEach(visit);
    trail.pop();
  };
  outline.root.subs.forEach(visit);
  return faults.map((fault) => ({ ...fault, file, trail: trails.get(fault.headlineId) ?? [] }));
}
