import { existsSync, realpathSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Outline } from "../../shared/outline/outline";
import type { Asset } from "../engine";
import { DiskDigests } from "../files/digest";
import { causeOf, codeOf } from "../files/file-errors";
import type { DiskHost } from "../site/disk-host";
import { SETTINGS_FILE } from "../site/settings/settings";
import type { SiteSetup } from "../site/setup";
import { Crew } from "./crew";
import { Destination } from "./destination";
import { type Edition, type Proofs, renderEdition } from "./edition";
import { UNFINISHED } from "./manifest";
import { runPhase, type Supervision } from "./phase";
import type { ExportReport } from "./report";
import { type Changes, survey } from "./survey";
import { countDone, isStopped, type Tally } from "./tally";
import { createCopy, createFile } from "./write-file";

export interface ExportOptions extends Supervision {
  /** Overwrites files that Wedge did not make. */
  readonly force?: boolean;
  /** Removes nothing, as when the outline may be incomplete. A later export still can. */
  readonly keepStale?: boolean;
  /** Threads that have been started already. The export dismisses them. */
  readonly crew?: Crew;
}

/** Exports one outline, again and again: each export renders only what may have changed since the last. */
export class Exporter {
  readonly #digests = new DiskDigests();
  #last?: Proofs & { readonly key: string };

  /** Renders everything before it touches the folder. Run one export at a time. */
  async export(outline: Outline, setup: SiteSetup, folder: string, options: ExportOptions = {}): Promise<ExportReport> {
    const crew = options.crew ?? new Crew();
    const digests = this.#digests;
    try {
      const destination = new Destination(folder);
      const key = JSON.stringify([setup, resolve(folder)]);
      const earlier = this.#last?.key === key ? this.#last : undefined;
      const skips = (asset: Asset, host: DiskHost) => isOwnOutput(asset, host, destination);
      const edition = await renderEdition(outline, setup, { ...options, crew, digests, earlier, skips });
      const { site, proofs, outputs, problems, log } = edition;
      this.#last = { key, site, proofs };

      const sources = sourcesIn(destination, edition, setup);
      const changes = await survey({ ...options, destination, outputs, sources, digests });
      await renderMissing(edition, changes, options);
      prepare(destination, changes);
      const stamps = await runPhase({ phase: "writing", total: changes.written.length }, options, (tally) => [
        ...[...crew.presses, edition.press].map((press) =>
          press.write(destination.root, changes.written, changes.replaced, tally),
        ),
        writeAssets(destination, edition, changes, tally),
      ]);
      destination.record(changes.manifest);
      for (const [file, stamp] of stamps) {
        digests.remember(destination.pathOf(file), stamp, changes.manifest.get(file) ?? UNFINISHED);
      }
      const { written, unchanged, removed, spared } = changes;
      return { pages: proofs.size, written, unchanged, removed, spared, problems, log };
    } catch (error) {
      throw codeOf(error) ? new Error(`Cannot export to ${folder}. ${causeOf(error)}`) : error;
    } finally {
      crew.dismiss();
    }
  }
}

/** An export into the static folder must not copy the export before it, or it would grow each time. */
function isOwnOutput({ file, source }: Asset, host: DiskHost, destination: Destination): boolean {
  if (source.kind !== "file" || destination.manifest.size === 0) return false;
  try {
    const place = destination.placeOf(host.locate(source.path));
    return place !== undefined && place !== file && destination.manifest.has(place);
  } catch {
    return false;
  }
}

/** The places in the destination of the outline, its settings and the originals of its assets. */
function sourcesIn(destination: Destination, edition: Edition, { folder, name }: SiteSetup): Set<string> {
  const placesOf = (paths: readonly string[]) => paths.flatMap((path) => destination.placeOf(path) ?? []);
  // Beside the outline, a link to one of the site's own pages finds the file that the last export wrote.
  const isOwnPage = (place: string) => edition.proofs.has(place) && destination.manifest.has(place);
  const own = folder && existsSync(folder) ? [name, SETTINGS_FILE].map((file) => join(realPath(folder), file)) : [];
  return new Set([
    ...placesOf(edition.originals).filter((place) => !isOwnPage(place)),
    ...placesOf([...own, ...own.filter(existsSync).map(realPath)]),
  ]);
}

const realPath = (path: string) => realpathSync.native(path);

/** A page whose proof was carried over has no body yet, and needs one if its file is gone or was changed. */
async function renderMissing(edition: Edition, { written }: Changes, options: Supervision): Promise<void> {
  const missing = written.filter((file) => !edition.outputs.get(file)?.content && !edition.rendered.has(file));
  if (missing.length === 0) return;
  await runPhase({ phase: "rendering", total: missing.length }, options, (tally) => [
    edition.press.render(missing, tally),
  ]);
}

/** Claims the files in the manifest before any is written, so that the next export can mend an interrupted one. */
function prepare(destination: Destination, { written, removed, cleared }: Changes): void {
  const claimed = new Map(destination.manifest);
  for (const file of written) claimed.set(file, UNFINISHED);
  destination.record(claimed);
  destination.remove([...removed, ...cleared]);
  destination.makeFoldersFor(written);
}

async function writeAssets(destination: Destination, { outputs }: Edition, changes: Changes, tally: Tally) {
  const stamps: [string, string][] = [];
  for (const file of changes.written) {
    const content = outputs.get(file)?.content;
    if (!content) continue;
    if (isStopped(tally)) break;
    const path = destination.pathOf(file);
    if (changes.replaced.has(file)) rmSync(path, { force: true });
    stamps.push([file, "bytes" in content ? createFile(path, content.bytes) : await createCopy(path, content.path)]);
    countDone(tally);
  }
  return stamps;
}
