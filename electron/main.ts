/** The entry point of the app's main process. It makes the window and starts each part of `app/`. */
import { join } from "node:path";
import { app, protocol } from "electron";
import * as v from "valibot";
import { filesAmong } from "./app/arguments";
import type { AppContext } from "./app/context";
import { serveContextMenu } from "./app/context-menu";
import { serveDocuments } from "./app/document-requests";
import { Documents } from "./app/documents";
import { Gateway } from "./app/gateway";
import { guardSession, guardWindow } from "./app/guards";
import { serveImports } from "./app/importing";
import { serveMenuBar } from "./app/menu-bar";
import { Opener } from "./app/opener";
import { quitSafely } from "./app/quitting";
import { confirmSandbox } from "./app/sandbox";
import { prepareNetworkWall } from "./app/site/network-wall";
import { PREVIEW_PRIVILEGES } from "./app/site/preview-scheme";
import { serveSites } from "./app/site/sites";
import { serveTabs } from "./app/tabs";
import { bringForward, createWindow, serveWindow } from "./app/window";
import { serveWindowPage, WINDOW_PRIVILEGES } from "./app/window-page";
import { Preferences } from "./documents/preferences";

async function start(files: string[]): Promise<void> {
  const dataFolder = app.getPath("userData");
  const preferences = new Preferences(join(dataFolder, "preferences.json"));

  let open = (more: string[]): void => void files.push(...more);
  app.on("second-instance", (_event, _args, _folder, data) => open(v.parse(v.array(v.string()), data)));
  app.on("open-file", (event, file) => {
    event.preventDefault();
    open([file]);
  });

  await app.whenReady();
  if (!(await confirmSandbox(preferences))) return app.exit();
  // No sooner: Electron changes the environment as it starts, and a thread that reads it meanwhile can crash in glibc.
  const documents = new Documents(dataFolder);
  const window = createWindow(preferences);
  const gateway = new Gateway(window.webContents);
  const quitHooks = quitSafely({ window, gateway, documents, preferences });
  const context: AppContext = { window, gateway, documents, preferences, ...quitHooks };
  const opener = new Opener(context);

  guardSession(window.webContents.session);
  guardWindow(window.webContents);
  // Cookies are stored unencrypted, so those of a page's embedded frames last only for one run, even after a crash.
  const { session } = window.webContents;
  const forgetCookies = () => session.clearStorageData({ storages: ["cookies"] });
  void forgetCookies();
  context.beforeQuit(forgetCookies);
  serveWindow(context);
  serveDocuments(context, opener);
  serveImports(context, opener);
  serveSites(context);
  serveMenuBar(context, opener);
  serveContextMenu(context);
  const restored = serveTabs(context, opener, files);
  open = (more) => {
    bringForward(window);
    void restored.then(() => opener.open(more));
  };
  serveWindowPage(window);
}

const files = filesAmong(process.argv.slice(1), { hasAppFolder: process.defaultApp });
if (app.requestSingleInstanceLock(files)) {
  protocol.registerSchemesAsPrivileged([WINDOW_PRIVILEGES, PREVIEW_PRIVILEGES]);
  prepareNetworkWall();
  void start(files);
} else {
  app.quit();
}
