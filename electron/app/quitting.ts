/** Quitting without losing work. */
import { setTimeout as delay } from "node:timers/promises";
import { app, dialog } from "electron";
import { messageOf } from "../../shared/errors";
import type { AppContext, QuitWarning } from "./context";

/** How long to wait for a window that hangs. Its edits have all been sent, so only the cursor's position is lost. */
const PATIENCE_MILLISECONDS = 3000;

type QuitHooks = Pick<AppContext, "beforeQuit" | "warnBeforeQuit">;

/** Closing the window ends the app, once all work is in its file or its journal. */
export function quitSafely(context: Omit<AppContext, keyof QuitHooks>): QuitHooks {
  const { window, gateway, documents, preferences } = context;
  const tasks: (() => Promise<unknown>)[] = [];
  const warnings: (() => QuitWarning | undefined)[] = [];
  let onFlushed = () => {};
  gateway.handle("window:flushed", () => onFlushed());

  async function flushWindow(): Promise<void> {
    if (!gateway.isWindowListening) return;
    const flushed = new Promise<void>((resolve) => {
      onFlushed = resolve;
    });
    gateway.send("window:closing", undefined);
    await Promise.race([flushed, delay(PATIENCE_MILLISECONDS)]);
  }

  const mayLose = (names: readonly string[]) =>
    quitsAnyway({
      message: `Your changes to ${new Intl.ListFormat("en").format(names)} would be lost.`,
      detail: "They could be neither saved nor kept for the next start. Use Save As to put them on another disk.",
    });

  async function quitsAnyway(warning: QuitWarning): Promise<boolean> {
    const { response } = await dialog.showMessageBox(window, {
      type: "warning",
      ...warning,
      buttons: ["Cancel", "Quit Anyway"],
      cancelId: 0,
    });
    return response === 1;
  }

  async function quit(): Promise<void> {
    for (const warning of warnings.flatMap((find) => find() ?? [])) if (!(await quitsAnyway(warning))) return;
    await flushWindow();
    const atRisk = await documents.store.syncAll();
    if (atRisk.length > 0 && !(await mayLose(atRisk))) return;
    // With the window gone, no edit can arrive after the last save.
    window.destroy();
    await documents.store.shutDown();
    await Promise.race([Promise.allSettled(tasks.map((task) => task())), delay(PATIENCE_MILLISECONDS)]);
    await preferences.settled();
    app.exit();
  }

  let isQuitting = false;
  const quitOnce = (event: Electron.Event) => {
    event.preventDefault();
    if (isQuitting) return;
    isQuitting = true;
    void quit().finally(() => {
      isQuitting = false;
    });
  };
  window.on("close", quitOnce);
  app.on("will-quit", quitOnce);

  documents.on("failed", (error) => {
    dialog.showErrorBox("Wedge must close", `${messageOf(error)}\n\nUnsaved work will be recovered at the next start.`);
    app.exit(1);
  });
  return { beforeQuit: (task) => void tasks.push(task), warnBeforeQuit: (warning) => void warnings.push(warning) };
}
