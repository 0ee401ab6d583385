/** Answers the window's requests about the sites of the open outlines. */
import type { DocumentId } from "../../../shared/ipc/documents";
import { encodePath } from "../../../shared/language/address";
import type { AppContext } from "../context";
import { openLink } from "../links";
import { serveExports } from "./exporting";
import { NetworkWall } from "./network-wall";
import { OpenSite } from "./open-site";
import { servePreviews } from "./preview-scheme";

function followDocuments(context: AppContext): ReadonlyMap<DocumentId, OpenSite> {
  const sites = new Map<DocumentId, OpenSite>();
  const { documents } = context;
  const close = (id: DocumentId) => {
    sites.get(id)?.close();
    sites.delete(id);
  };
  // A window that has started afresh is told of its documents again.
  documents.on("opened", ({ id }) => {
    close(id);
    sites.set(id, new OpenSite(id, context));
  });
  documents.on("changed", ({ id, save }) => {
    const site = sites.get(id);
    if (site) site.isCutShort = save.kind === "cut-short";
  });
  documents.on("edited", (id, edits) => sites.get(id)?.studio.edit(edits));
  documents.on("moved", (id) => sites.get(id)?.remember({}));
  documents.on("closed", close);
  return sites;
}

export function serveSites(context: AppContext): void {
  const { gateway, window } = context;
  const sites = followDocuments(context);
  function siteOf(id: DocumentId): OpenSite {
    const site = sites.get(id);
    if (!site) throw new Error("That outline is no longer open.");
    return site;
  }

  const siteAt = (origin: string) => [...sites.values()].find((site) => site.origin === origin);
  const { session } = window.webContents;
  servePreviews(session, new NetworkWall(session), siteAt);
  serveExports(context, siteOf);

  gateway.handle("site:preview", async ({ id, targets, isFirst }) => {
    const site = siteOf(id);
    const page = await site.studio.preview(targets, isFirst);
    return page && { page, origin: site.origin, allowsNetwork: site.allowsNetwork };
  });
  gateway.handle("site:abandon-frame", ({ id }) => siteOf(id).moveOrigin());
  gateway.handle("site:allow-network", ({ id, allow }) => {
    siteOf(id).remember({ allowNetwork: allow });
    // A page keeps the policy that it was loaded with, and could refuse to load again.
    siteOf(id).moveOrigin();
  });

  gateway.handle("site:check", ({ id }) => siteOf(id).studio.checking.check());
  gateway.handle("site:page-table", ({ id, headlineRef }) => siteOf(id).studio.page.pageTable(headlineRef));
  gateway.handle("site:vocabulary", ({ id, headlineRef }) => siteOf(id).studio.page.vocabulary(headlineRef));
  gateway.handle("site:segments", ({ id, headlineRef }) => siteOf(id).studio.page.segments(headlineRef));
  gateway.handle("site:templates", ({ id }) => siteOf(id).studio.page.templates());
  gateway.handle("site:evaluate", ({ id, headlineRef, source }) =>
    siteOf(id).studio.page.evaluate(headlineRef, source),
  );
  gateway.handle("site:view-in-browser", async ({ id, file }) => {
    await openLink((await siteOf(id).studio.publishing.serve()) + encodePath(file));
  });
}
