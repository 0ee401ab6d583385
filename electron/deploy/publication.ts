/**
 * Publishes a site: exports it to the cache folder, compares that with the far end, and sends the difference. The
 * command line and the app both start here.
 */
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { PublishAnswers, PublishChanges, PublishProgress, PublishSettings } from "../../shared/ipc/publish";
import { EXPORT_STEPS, type ExportProgress } from "../../shared/ipc/site";
import type { Outline } from "../../shared/outline/outline";
import type { ExportThreads } from "../export/export-threads";
import { Exporter, type ExportReport } from "../export/exporter";
import { lockFolder } from "../files/folder-lock";
import { foldersAbove } from "../files/paths";
import { OWNER_ONLY } from "../files/user-cache";
import type { SavedSetup } from "../site/setup";
import { type ConnectOptions, withHost } from "./connect";
import { type Destination, destinationOf } from "./destination";
import type { Host } from "./host";
import { cacheFolderFor, rememberPublished, type SiteVersion, versionOf } from "./last-published";
import { type LocalFile, type Plan, planUpload, sizeOf } from "./plan";

/** How the caller follows the work and cancels it. */
export type Observer = Pick<ConnectOptions, "signal" | "onProgress" | "onNotice">;

export interface PublishJob {
  readonly outline: Outline;
  readonly setup: SavedSetup;
  readonly settings: PublishSettings;
  /** The outline may be incomplete, so pages that it lacks stay online. */
  readonly keepStale?: boolean;
  /** Threads that have been started already. The export stops them. */
  readonly threads?: ExportThreads;
}

/** Waits until nothing else on this machine is publishing this outline to this destination. */
async function claimCache(setup: SavedSetup, settings: PublishSettings, { signal, onNotice }: Observer) {
  const cache = cacheFolderFor(setup, settings);
  const onWait = () => onNotice("Waiting for another publication of this site to finish.");
  mkdirSync(cache, { recursive: true, mode: OWNER_ONLY });
  return { cache, unlock: await lockFolder(cache, { signal, onWait }) };
}

const asProgress = ({ phase, done, total }: ExportProgress): PublishProgress => ({
  step: EXPORT_STEPS[phase],
  files: { done, total },
});

/** One version of a site, exported and ready to send. What is sent is what was reviewed, whatever is edited meanwhile. */
export class Publication {
  /** The files that have got through, with their tags, in case the connection breaks before the record says so. */
  readonly #sent = new Map<string, string>();

  private constructor(
    private readonly job: PublishJob,
    private readonly destination: Destination,
    private readonly cache: string,
    private readonly version: SiteVersion,
    readonly exported: ExportReport,
    /** Call this when done, to let the next publication start. */
    readonly close: () => void,
  ) {}

  /** Contacts no host. */
  static async prepare(job: PublishJob, observer: Observer): Promise<Publication> {
    const { outline, setup, settings, threads } = job;
    const destination = destinationOf(settings, setup.folder);
    const { cache, unlock } = await claimCache(setup, settings, observer);
    try {
      const read = new Set<string>();
      const exported = await new Exporter().export(outline, setup, join(cache, "site"), {
        threads,
        force: true,
        signal: observer.signal,
        onProgress: (progress) => observer.onProgress(asProgress(progress)),
        onRead: (path) => read.add(path),
      });
      return new Publication(job, destination, cache, versionOf(outline, setup, [...read]), exported, unlock);
    } catch (error) {
      unlock();
      throw error;
    }
  }

  /** Says what `send` would do, and changes nothing at the far end. */
  review(answers: PublishAnswers, observer: Observer): Promise<PublishChanges> {
    return this.#withPlan(answers, observer, async (_host, { added, changed, removed }) => {
      if (added.length + changed.length + removed.length === 0)
        await rememberPublished(this.job.settings, this.version);
    });
  }

  send(answers: PublishAnswers, observer: Observer): Promise<PublishChanges> {
    return this.#withPlan(answers, observer, async (host, plan) => {
      await rememberPublished(this.job.settings, undefined);
      if (!plan.isEmpty) await host.apply(plan);
      await rememberPublished(this.job.settings, this.version);
    });
  }

  /** Each new connection plans afresh from what it finds. The first plan is the one that tells the whole change. */
  async #withPlan(answers: PublishAnswers, observer: Observer, work: (host: Host, plan: Plan) => Promise<void>) {
    const { cache, exported, job } = this;
    const site = [...exported.files].map(([name, { size, digest, yields }]) => ({
      name,
      digest,
      yields,
      content: { path: join(cache, "site", name), size },
    }));
    const onSent = ({ name }: LocalFile, tag: string) => void this.#sent.set(name, tag);
    const options = { ...answers, ...observer, cache, outlineFolder: job.setup.folder, onSent };
    let changes: PublishChanges | undefined;
    return withHost(this.destination, options, async (host) => {
      const files = host.adapt?.(site) ?? site;
      const farEnd = await host.list(new Set(files.flatMap(({ name }) => foldersAbove(name))));
      if (farEnd.record.isDamaged && !changes) {
        observer.onNotice("Wedge's record on the host is damaged, so pages that the site has lost may stay online.");
      }
      const plan = planUpload(files, farEnd, {
        force: answers.force,
        keepStale: job.keepStale,
        permanent: host.permanent,
        holds: (file, entry) => this.#sent.get(file.name) === entry.tag || host.holds?.(file, entry) === true,
      });
      changes ??= changesIn(plan, exported.siteUrl ?? farEnd.siteUrl);
      await work(host, plan);
      return changes;
    });
  }
}

function changesIn({ added, changed, removed, spared, unchanged }: Plan, siteUrl: string | undefined): PublishChanges {
  const names = (files: readonly LocalFile[]) => files.map(({ name }) => name);
  const bytes = [...added, ...changed].reduce((sum, { content }) => sum + sizeOf(content), 0);
  return { added: names(added), changed: names(changed), removed, spared, unchanged, bytes, siteUrl };
}

/** Logs in and makes sure that publishing would be allowed. Gives the site's address, if the host knows it. */
export async function testConnection(
  { setup, settings }: Pick<PublishJob, "setup" | "settings">,
  answers: PublishAnswers,
  observer: Observer,
): Promise<string | undefined> {
  const destination = destinationOf(settings, setup.folder);
  const { cache, unlock } = await claimCache(setup, settings, observer);
  const options = { ...answers, ...observer, cache, outlineFolder: setup.folder, onSent() {}, triesOnce: true };
  return withHost(destination, options, async (host) => {
    const { siteUrl } = await host.list(new Set());
    await host.tryWriting();
    return siteUrl;
  }).finally(unlock);
}
