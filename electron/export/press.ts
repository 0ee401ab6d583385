import { rmSync } from "node:fs";
import { join } from "node:path";
import type { Asset, ExportPlan, Page } from "../engine";
import { digestOf } from "../files/digest";
import { isSameSource } from "../site/assets";
import { pace } from "../site/pace";
import { claimNext, countDone, isStopped, type Tally } from "./tally";
import { createFile } from "./write-file";

/** All that the export must know of a rendered page, without its body. */
export interface Proof extends Pick<Page, "file" | "headlineId" | "problems" | "assets" | "volatile" | "log"> {
  readonly size: number;
  readonly digest: string;
}

/** Renders pages and holds them until the export is known to be safe. Each thread of an export has one. */
export interface Press {
  /** Renders those of the files that it can claim from the tally before another press does. */
  render(files: readonly string[], tally: Tally): Promise<Proof[]>;
  /** Writes those of the files that it rendered, in place of the `replaced` ones, and gives each one's stamp. */
  write(
    root: string,
    files: readonly string[],
    replaced: ReadonlySet<string>,
    tally: Tally,
  ): Promise<[string, string][]>;
}

export function createPress(planned: ExportPlan | Promise<ExportPlan>): Press {
  const bodies = new Map<string, Buffer>();
  const assets = new Map<string, Asset>();

  /** One object for an asset that every page names, so that it crosses threads once. */
  function shared(asset: Asset): Asset {
    const known = assets.get(asset.file);
    if (known && isSameSource(known.source, asset.source)) return known;
    assets.set(asset.file, asset);
    return asset;
  }

  return {
    async render(files, tally) {
      const plan = await planned;
      const pause = pace();
      const proofs: Proof[] = [];
      for (
        let file = files[claimNext(tally)];
        file !== undefined && !isStopped(tally);
        file = files[claimNext(tally)]
      ) {
        const { body, headlineId, problems, assets, volatile, log } = await plan.render(file);
        const bytes = Buffer.from(body);
        bodies.set(file, bytes);
        const [size, digest] = [bytes.length, digestOf(bytes)];
        proofs.push({ file, headlineId, problems, assets: assets.map(shared), volatile, log, size, digest });
        countDone(tally);
        await pause();
      }
      return proofs;
    },

    async write(root, files, replaced, tally) {
      const pause = pace();
      const stamps: [string, string][] = [];
      for (const file of files) {
        const bytes = bodies.get(file);
        if (!bytes) continue;
        if (isStopped(tally)) break;
        const path = join(root, file);
        if (replaced.has(file)) rmSync(path, { force: true });
        stamps.push([file, createFile(path, bytes)]);
        countDone(tally);
        await pause();
      }
      return stamps;
    },
  };
}
