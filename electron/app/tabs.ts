/** Restores the tabs of the last run, with any work that was recovered, and remembers the open ones. */
import { join } from "node:path";
import { app } from "electron";
import { messageOf } from "../../shared/errors";
import type { DocumentId } from "../../shared/ipc/documents";
import type { AppContext } from "./context";
import { EXAMPLE_NAMES, makeFromExample } from "./examples";
import type { Opener } from "./opener";

/** Gives the window its tabs when it starts, and again after a crash, and remembers them for the next run. */
export function serveTabs(context: AppContext, opener: Opener, files: readonly string[]): Promise<void> {
  const { gateway, documents, preferences } = context;
  const restored = restoreTabs(context, opener, files).catch((error: unknown) =>
    gateway.send("window:report", { title: "Wedge could not restore its tabs", message: messageOf(error) }),
  );

  let tabs: { ids: readonly DocumentId[]; activeId?: DocumentId } = { ids: [] };
  const remember = () => {
    const open = tabs.ids.filter((id) => documents.has(id)).map((id) => documents.info(id));
    preferences.update({ tabs: open.map(({ id, file, key }) => ({ file, key, isActive: id === tabs.activeId })) });
  };
  documents.on("moved", remember);
  gateway.handle("window:tabs", (shown) => {
    tabs = shown;
    remember();
  });

  let isFirstPage = true;
  gateway.handle("window:ready", async () => {
    const isReload = !isFirstPage;
    isFirstPage = false;
    gateway.send("window:layout", preferences.values.layout);
    gateway.send("window:recent-files", opener.recentFiles);
    await restored;
    const { ids, activeId } = tabs;
    if (isReload) await documents.store.announceAll(ids);
    if (isReload && activeId !== undefined) gateway.send("document:wanted", { id: activeId });
    return { appVersion: app.getVersion() };
  });
  return restored;
}

async function restoreTabs(context: AppContext, opener: Opener, files: readonly string[]): Promise<void> {
  const { gateway, documents, preferences } = context;
  const { tabs, hasStarted } = preferences.values;
  const { journals, unreadable } = await documents.store.recover();
  if (unreadable.length > 0) {
    const message = "They are damaged, or were made by a later release. Wedge has left them as they are.";
    gateway.send("window:report", { title: "Some recovery files cannot be read", message, details: unreadable });
  }

  let activeId: DocumentId | undefined;
  for (const { file, key, isActive } of tabs) {
    const id = (await documents.store.openRecovered(key)) ?? (file ? await opener.reopen(file) : undefined);
    if (isActive) activeId = id;
  }
  for (const { key } of journals) await documents.store.openRecovered(key);
  if (activeId !== undefined) gateway.send("document:wanted", { id: activeId });

  if (!hasStarted) preferences.update({ hasStarted: true });
  const isNewcomer = !hasStarted && files.length === 0 && journals.length === 0;
  const tourFolder = join(app.getPath("userData"), EXAMPLE_NAMES.tour);
  await opener.open(isNewcomer ? [await makeFromExample("tour", tourFolder)] : files);
}
