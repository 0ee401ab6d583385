/** Answers the Design panel. Its work has a worker of its own, so the preview never waits for a thumbnail. */
import { dirname } from "node:path";
import { shell } from "electron";
import type { DocumentId } from "../../../shared/ipc/documents";
import type { RemoteSite } from "../../workers/worker-loan";
import type { AppContext } from "../context";
import type { TabSite } from "./tab-site";

async function showTheme({ file }: TabSite, folder: string): Promise<void> {
  const { entryAt, unreadable } = await import("../../site/disk-host");
  try {
    shell.showItemInFolder(entryAt(file && dirname(file), folder.replaceAll("\\", "/")).real);
  } catch (error) {
    throw unreadable(folder, error);
  }
}

export function serveDesign({ gateway }: AppContext, siteOf: (id: DocumentId) => TabSite): void {
  const ask = <Result>(id: DocumentId, use: (remote: RemoteSite) => Promise<Result>) =>
    siteOf(id).workers.call("design", use);

  gateway.handle("design:facts", ({ id }) => ask(id, (remote) => remote.designFacts()));
  gateway.handle("design:pages", ({ id }) => ask(id, (remote) => remote.menuPages()));
  gateway.handle("design:page-table", ({ id, headlineRef }) => ask(id, (remote) => remote.pageTable(headlineRef)));
  gateway.handle("design:thumbnail", async ({ id, theme }) => {
    const version = await ask(id, (remote) => remote.thumbnail(theme));
    return `${siteOf(id).thumbnailOrigin(theme)}/?${version}`;
  });
  gateway.handle("design:close", ({ id }) => siteOf(id).closeThumbnails());
  // Closing the panel stops its worker, which must not cut a copy short.
  gateway.handle("design:copy-theme", ({ id, theme }) =>
    siteOf(id).workers.call("preview", (remote) => remote.copyTheme(theme)),
  );
  gateway.handle("design:show-theme", ({ id, folder }) => showTheme(siteOf(id), folder));
}
