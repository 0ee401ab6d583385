/**
 * Answers the window's requests about the sites of the open outlines, and owns the pool of workers that they share.
 */

import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { DocumentId } from "../../../shared/ipc/documents";
import { encodePath } from "../../../shared/language/address";
import type { RemoteSite } from "../../workers/worker-loan";
import { WorkerPool } from "../../workers/worker-pool";
import type { AppContext } from "../context";
import { openLink } from "../links";
import { serveDesign } from "./designing";
import { serveExports } from "./exporting";
import { NetworkWall } from "./network-wall";
import { servePreviews } from "./preview-scheme";
import { servePublishing } from "./publishing";
import { TabSite } from "./tab-site";

/** Keeps a `TabSite` for each open document, and passes the document's edits on to it. */
function followDocuments(context: AppContext): ReadonlyMap<DocumentId, TabSite> {
  const sites = new Map<DocumentId, TabSite>();
  const pool = new WorkerPool(() => new Worker(join(__dirname, "render.worker.cjs")));
  const { documents } = context;
  const close = (id: DocumentId) => {
    sites.get(id)?.close();
    sites.delete(id);
  };
  // A document is announced again when the window has been reloaded, and its site then starts afresh too.
  documents.on("opened", ({ id }) => {
    close(id);
    sites.set(id, new TabSite(id, context, pool));
  });
  documents.on("changed", ({ id, save }) => {
    const site = sites.get(id);
    if (site) site.isCutShort = save.kind === "cut-short";
  });
  documents.on("edited", (id, edits) => sites.get(id)?.workers.edit(edits));
  documents.on("moved", (id) => sites.get(id)?.remember({}));
  documents.on("closed", close);
  return sites;
}

export function serveSites(context: AppContext): void {
  const { gateway, window } = context;
  const sites = followDocuments(context);
  function siteOf(id: DocumentId): TabSite {
    const site = sites.get(id);
    if (!site) throw new Error("That outline is no longer open.");
    return site;
  }

  const siteAt = (origin: string) => [...sites.values()].find((site) => site.hasOrigin(origin));
  const { session } = window.webContents;
  servePreviews(session, new NetworkWall(session), siteAt);
  serveDesign(context, siteOf);
  serveExports(context, siteOf);
  servePublishing(context, siteOf);

  gateway.handle("site:in-sight", ({ id }) => {
    for (const site of sites.values()) site.workers.setInSight(site.id === id);
  });
  gateway.handle("site:preview", async ({ id, targets, isFirst }) => {
    const site = siteOf(id);
    const page = await site.workers.preview(targets, isFirst);
    return page && { page, origin: site.origin, allowsNetwork: site.allowsNetwork };
  });
  gateway.handle("site:abandon-frame", ({ id }) => siteOf(id).moveOrigin());
  gateway.handle("site:allow-network", ({ id, allow }) => {
    siteOf(id).remember({ allowNetwork: allow });
    // A page keeps the policy that it was loaded with and could refuse to reload, so its frame is replaced.
    siteOf(id).moveOrigin();
  });

  const askAboutPage = <Result>(id: DocumentId, use: (remote: RemoteSite) => Promise<Result>) =>
    siteOf(id).workers.call("preview", use);
  gateway.handle("site:changes-on-disk", ({ id }) => askAboutPage(id, (remote) => remote.changesOnDisk()));
  gateway.handle("site:check", ({ id }) => siteOf(id).workers.call("check", (remote) => remote.check()));
  gateway.handle("site:plan-upgrade", ({ id }) => siteOf(id).workers.call("check", (remote) => remote.planUpgrade()));
  gateway.handle("site:page-table", ({ id, headlineRef }) =>
    askAboutPage(id, (remote) => remote.pageTable(headlineRef)),
  );
  gateway.handle("site:vocabulary", ({ id, headlineRef }) =>
    askAboutPage(id, (remote) => remote.vocabulary(headlineRef)),
  );
  gateway.handle("site:segments", ({ id, headlineRef }) => askAboutPage(id, (remote) => remote.segments(headlineRef)));
  gateway.handle("site:linked-headline", ({ id, headlineRef, target }) =>
    askAboutPage(id, (remote) => remote.linkedHeadline(headlineRef, target)),
  );
  gateway.handle("site:templates", ({ id }) => askAboutPage(id, (remote) => remote.templates()));
  gateway.handle("site:evaluate", ({ id, headlineRef, source }) =>
    askAboutPage(id, (remote) => remote.evaluate(headlineRef, source)),
  );
  gateway.handle("site:view-in-browser", async ({ id, file }) => {
    await openLink((await siteOf(id).workers.serve()) + encodePath(file));
  });
}
