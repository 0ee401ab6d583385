/** The requests of the export dialog. The window never names a folder: only the system's dialog and profiles do. */
import { existsSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { app, dialog, shell } from "electron";
import type { DocumentId } from "../../../shared/ipc/documents";
import type { AppContext } from "../context";
import type { TabSite } from "./tab-site";

export function serveExports({ gateway, window }: AppContext, siteOf: (id: DocumentId) => TabSite): void {
  const lastFolders = new WeakMap<TabSite, string>();

  gateway.handle("site:export-options", async ({ id }) => {
    const { workers, settings } = siteOf(id);
    const choices = await workers.call("export", (remote) => remote.exportChoices());
    const profile = choices.profiles.find(({ name }) => name === settings.exportProfile)?.name;
    return { ...choices, profile, folder: settings.exportFolder };
  });

  gateway.handle("site:choose-export-folder", async ({ id }) => {
    const site = siteOf(id);
    const { filePaths } = await dialog.showOpenDialog(window, {
      title: "Export Site To",
      buttonLabel: "Choose",
      defaultPath: site.settings.exportFolder ?? (site.file ? dirname(site.file) : app.getPath("documents")),
      properties: ["openDirectory", "createDirectory", "promptToCreate"],
    });
    const [exportFolder] = filePaths;
    if (exportFolder) site.remember({ exportFolder, exportProfile: undefined });
    return exportFolder;
  });

  gateway.handle("site:save-profile", async ({ id, name, domain }) => {
    const site = siteOf(id);
    const { exportFolder } = site.settings;
    if (!site.file || !exportFolder) throw new Error("Save the outline and choose a folder first.");
    // The path is relative and uses slashes, because the settings file may be copied with the outline to another system.
    const target = relative(dirname(site.file), exportFolder).replaceAll(sep, "/") || ".";
    const { saveProfile } = await import("../../site/settings/settings");
    await saveProfile(dirname(site.file), { name, target, domain });
    site.remember({ exportProfile: name });
  });

  gateway.handle("site:export", async ({ id, choice }) => {
    const site = siteOf(id);
    site.remember({ exportProfile: choice.profile });
    const job = { ...choice, keepStale: site.isCutShort, folder: site.settings.exportFolder };
    const outcome = await site.workers.export(job);
    if (outcome.kind === "done") lastFolders.set(site, outcome.summary.folder);
    return outcome;
  });

  gateway.handle("site:cancel-export", ({ id }) => siteOf(id).workers.cancelExport());

  gateway.handle("site:open-export", async ({ id, what }) => {
    const folder = lastFolders.get(siteOf(id));
    if (folder === undefined) throw new Error("This outline has not been exported yet.");
    const home = join(folder, "index.html");
    if (!existsSync(home)) throw new Error(`There is no index.html in ${folder}.`);
    // The folder is shown and never opened, because opening one that a profile has named `site.app` would run it.
    if (what === "folder") return shell.showItemInFolder(home);
    const failure = await shell.openPath(home);
    if (failure) throw new Error(failure);
  });
}
