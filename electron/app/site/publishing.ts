/**
 * The requests of the Publish dialogs. A settings file may have come from a stranger, so a profile's host is contacted
 * only once the person has confirmed those very settings for this outline.
 */
import { hash } from "node:crypto";
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import type { DocumentId } from "../../../shared/ipc/documents";
import type { PublishAnswers, PublishOutcome, PublishSettings } from "../../../shared/ipc/publish";
import { destinationOf } from "../../deploy/destination";
import { loadSettings, profileNamed, saveProfile } from "../../site/settings/settings";
import { setupWithProfile } from "../../site/setup";
import { PublishThread } from "../../workers/publish-thread";
import type { AppContext } from "../context";
import { Keychain } from "../keychain";
import type { TabSite } from "./tab-site";

/** A tab's publication or test, from its first request until the window ends it. */
interface Job {
  readonly thread: PublishThread;
  /** See `identityOf`. */
  readonly identity: string;
  readonly account: string;
  isSending: boolean;
}

/** Equal for equal settings. It is a hash because it is stored, and an address may wrongly hold a password. */
function identityOf(settings: PublishSettings): string {
  const filled = Object.entries(settings).filter(([, value]) => value);
  return hash("sha256", JSON.stringify(filled.sort()));
}

const isConfirmed = (site: TabSite, settings: PublishSettings): boolean =>
  site.settings.confirmedDestinations?.includes(identityOf(settings)) === true;

function confirm(site: TabSite, settings: PublishSettings): void {
  const confirmed = new Set(site.settings.confirmedDestinations).add(identityOf(settings));
  site.remember({ confirmedDestinations: [...confirmed] });
}

function fileOf({ file }: TabSite): string {
  if (file) return file;
  throw new Error("Save the outline first.");
}

const folderOf = (site: TabSite): string => dirname(fileOf(site));

export function servePublishing(context: AppContext, siteOf: (id: DocumentId) => TabSite): void {
  const { gateway, documents } = context;
  const keychain = new Keychain(context.preferences);
  const jobs = new Map<DocumentId, Job>();

  /** Throws if the settings are wrong. */
  const accountOf = (id: DocumentId, settings: PublishSettings) =>
    destinationOf(settings, folderOf(siteOf(id))).account;

  function hasKeptSecret(id: DocumentId, settings: PublishSettings): boolean {
    try {
      return keychain.has(accountOf(id, settings));
    } catch {
      return false;
    }
  }

  const othersUsing = (site: TabSite, settings: PublishSettings): string[] =>
    Object.entries(context.preferences.values.files)
      .filter(([file, own]) => file !== site.file && own.confirmedDestinations?.includes(identityOf(settings)))
      .map(([file]) => file)
      .filter((file) => existsSync(file));

  async function end(id: DocumentId): Promise<void> {
    const job = jobs.get(id);
    jobs.delete(id);
    await job?.thread.end();
  }

  function start(id: DocumentId, settings: PublishSettings): Job {
    const account = accountOf(id, settings);
    if (jobs.get(id)?.isSending) throw new Error("This outline is being published already.");
    void end(id);
    const thread = new PublishThread({
      onProgress: (progress) => gateway.send("publish:progress", { id, progress }),
      onNotice: (text) => gateway.send("publish:notice", { id, text }),
    });
    const job = { thread, account, identity: identityOf(settings), isSending: false };
    jobs.set(id, job);
    return job;
  }

  /** Lends the work the kept secret if none was typed, and keeps a typed one once the host has taken it. */
  async function withSecret<Result>(
    id: DocumentId,
    { account }: Job,
    answers: PublishAnswers,
    work: (answers: PublishAnswers) => Promise<PublishOutcome<Result>>,
  ): Promise<PublishOutcome<Result>> {
    const outcome = await work({ ...answers, secret: answers.secret || (await keychain.get(account)) });
    if (
      outcome.kind === "done" &&
      answers.secret &&
      answers.keepsSecret &&
      !(await keychain.set(account, answers.secret))
    ) {
      gateway.send("publish:notice", { id, text: "The keychain did not open, so Wedge will ask again next time." });
    }
    return outcome;
  }

  gateway.handle("publish:profiles", ({ id }) => {
    const site = siteOf(id);
    const all = loadSettings(folderOf(site)).profiles;
    const profiles = all.flatMap(({ name, values, publishing: settings }) => {
      if (!settings) return [];
      const trust = { isConfirmed: isConfirmed(site, settings), hasKeptSecret: hasKeptSecret(id, settings) };
      return { name, settings, siteUrl: values.siteUrl, ...trust, alsoUsedBy: othersUsing(site, settings) };
    });
    const chosen =
      profiles.length === 1 ? profiles[0] : profiles.find(({ name }) => name === site.settings.publishProfile);
    let freeName = "live";
    for (let number = 2; all.some(({ name }) => name === freeName); number++) freeName = `live-${number}`;
    return { profiles, chosen: chosen?.name, freeName, hasKeychain: keychain.isAvailable };
  });

  gateway.handle("publish:state", ({ id }) => {
    const { workers, settings } = siteOf(id);
    return workers.call("check", (remote) => remote.publishState(settings.publishProfile));
  });

  gateway.handle("publish:confirm", ({ id, settings }) => confirm(siteOf(id), settings));

  gateway.handle("publish:save-profile", async ({ id, name, settings, siteUrl }) => {
    const site = siteOf(id);
    const folder = folderOf(site);
    // This refuses a password in the address, among other things, before it can be written.
    destinationOf(settings, folder);
    const stored = loadSettings(folder).profiles.find((profile) => profile.name === name);
    const values = siteUrl === undefined || (!siteUrl && !stored?.values.siteUrl) ? undefined : { siteUrl };
    await saveProfile(folder, { name, domain: stored?.domain, publishing: settings, values });
    confirm(site, settings);
    site.remember({ publishProfile: name });
  });

  gateway.handle("publish:forget-secret", ({ id, settings }) => keychain.delete(accountOf(id, settings)));

  gateway.handle("publish:test", async ({ id, settings, answers }) => {
    const site = siteOf(id);
    const setup = setupWithProfile(fileOf(site), loadSettings(folderOf(site)));
    const job = start(id, settings);
    return withSecret(id, job, answers, (all) =>
      job.thread.call((remote) => remote.test({ setup, settings }, all)),
    ).finally(() => jobs.get(id) === job && end(id));
  });

  gateway.handle("publish:review", async ({ id, profile: name, answers }) => {
    const site = siteOf(id);
    const stored = loadSettings(folderOf(site));
    const profile = profileNamed(stored, name);
    const settings = profile.publishing;
    if (!settings || !isConfirmed(site, settings)) throw new Error("wedge.ini has changed meanwhile. Publish again.");
    site.remember({ publishProfile: name });
    const earlier = jobs.get(id);
    const job = earlier?.identity === identityOf(settings) && !earlier.isSending ? earlier : start(id, settings);
    const setup = { ...setupWithProfile(fileOf(site), stored, profile), allowNetwork: site.allowsNetwork };
    const toPublish = { setup, settings, keepStale: site.isCutShort };
    const json = await documents.snapshot(id);
    return withSecret(id, job, answers, (all) => job.thread.call((remote) => remote.review(json, toPublish, all)));
  });

  gateway.handle("publish:send", async ({ id, answers }) => {
    const job = jobs.get(id);
    if (!job || job.isSending) throw new Error("There is nothing to send. Publish again.");
    job.isSending = true;
    try {
      return await withSecret(id, job, answers, (all) => job.thread.call((remote) => remote.send(all)));
    } finally {
      job.isSending = false;
      // The window may have been reloaded, and so may never end the job.
      if (jobs.get(id) === job) void end(id);
    }
  });

  gateway.handle("publish:end", ({ id }) => end(id));

  // What is being sent goes on when its tab is closed, since it needs nothing more of the outline.
  const abandon = (id: DocumentId) => void (jobs.get(id)?.isSending || end(id));
  documents.on("closed", abandon);
  documents.on("opened", ({ id }) => abandon(id));
  context.warnBeforeQuit(() => {
    if (![...jobs.values()].some(({ isSending }) => isSending)) return undefined;
    return { message: "Your site is being published.", detail: "If you quit, publish again later to finish." };
  });
  context.beforeQuit(() => Promise.all([...jobs.keys()].map(end)));
}
