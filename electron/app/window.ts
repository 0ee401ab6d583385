/** The app's one window: making it, remembering its place, and answering its requests. */
import { join } from "node:path";
import { BrowserWindow, nativeTheme, type Rectangle, screen } from "electron";
import type { Preferences } from "../documents/preferences";
import type { AppContext } from "./context";
import { openLink } from "./links";

const FIRST_SIZE = { width: 1280, height: 820 };
/** The window's `--paper`, so that nothing flashes before its page is drawn. */
const PAPER = { light: "#fdfcfa", dark: "#1e1f21" };
const REMEMBER_MILLISECONDS = 500;

/** A window that was left on a display which has since gone would open out of reach. */
function isOnScreen(bounds: Rectangle): boolean {
  const { x, y, width, height } = screen.getDisplayMatching(bounds).workArea;
  return bounds.x < x + width && bounds.x + bounds.width > x && bounds.y < y + height && bounds.y + bounds.height > y;
}

/** The app's one window, where it was last left. */
export function createWindow(preferences: Preferences): BrowserWindow {
  const { bounds, isMaximized } = preferences.values;
  const window = new BrowserWindow({
    ...(bounds && isOnScreen(bounds) ? bounds : FIRST_SIZE),
    minWidth: 560,
    minHeight: 400,
    title: "Wedge",
    icon: join(__dirname, "icon.png"),
    backgroundColor: nativeTheme.shouldUseDarkColors ? PAPER.dark : PAPER.light,
    webPreferences: {
      preload: join(__dirname, "preload.cjs"),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
      disableDialogs: true,
    },
  });
  if (isMaximized) window.maximize();

  let timer: NodeJS.Timeout | undefined;
  const remember = () => {
    clearTimeout(timer);
    preferences.update({ bounds: window.getNormalBounds(), isMaximized: window.isMaximized() });
  };
  const rememberSoon = () => {
    clearTimeout(timer);
    timer = setTimeout(() => window.isDestroyed() || remember(), REMEMBER_MILLISECONDS);
  };
  return window.on("resize", rememberSoon).on("move", rememberSoon).on("close", remember);
}

export function bringForward(window: BrowserWindow): void {
  if (window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.focus();
}

/** Answers the requests that concern the window as a whole: its layout, spelling, links and native actions. */
export function serveWindow({ window, gateway, preferences }: AppContext): void {
  const { session } = window.webContents;
  session.setSpellCheckerEnabled(preferences.values.layout.checksSpelling ?? true);

  gateway.handle("window:layout", (layout) => {
    preferences.update({ layout });
    session.setSpellCheckerEnabled(layout.checksSpelling);
  });
  gateway.handle("window:open-link", ({ url }) => openLink(url));
  gateway.handle("window:act", ({ action }) => {
    if (action === "quit") window.close();
    else if (action === "toggleFullScreen") window.setFullScreen(!window.isFullScreen());
    else window.webContents[action]();
  });
}
