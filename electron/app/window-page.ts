/** Serves the window's own page, from dist/renderer, under a strict content security policy. */
import { readFile } from "node:fs/promises";
import { extname, join } from "node:path";
import { app, type BrowserWindow, type CustomScheme, dialog, protocol } from "electron";
import { ifPresent } from "../files/file-errors";
import { PREVIEW_SCHEME, WINDOW_SCHEME, WINDOW_URL } from "./addresses";

/** A scheme of its own, because a `file:` page may read any file. */
export const WINDOW_PRIVILEGES: CustomScheme = { scheme: WINDOW_SCHEME, privileges: { standard: true, secure: true } };

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  `img-src 'self' data: blob: ${PREVIEW_SCHEME}:`,
  `frame-src ${PREVIEW_SCHEME}:`,
  "frame-ancestors 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".png": "image/png",
  ".svg": "image/svg+xml",
};

/** After a second crash within this time the person is asked, since reloading would probably crash again. */
const CRASH_LOOP_MILLISECONDS = 5000;

async function respond({ url }: Request): Promise<Response> {
  // Parsing has removed every `..`, and the path is not decoded, so it stays inside the folder.
  const { pathname } = new URL(url);
  const type = TYPES[extname(pathname)];
  const body = type && (await ifPresent(readFile(join(__dirname, "renderer", pathname))));
  if (!type || !body) return new Response("Not found", { status: 404 });
  return new Response(body, { headers: { "Content-Type": type, "Content-Security-Policy": POLICY } });
}

/** Loads the window's page, and loads it again if its process dies. The documents outlive it. */
export function serveWindowPage(window: BrowserWindow): void {
  protocol.handle(WINDOW_SCHEME, respond);
  // The promise rejects when the window is closed, or crashes, during the load.
  const load = () => window.isDestroyed() || void window.loadURL(WINDOW_URL).catch(() => {});

  let lastCrash = Number.NEGATIVE_INFINITY;
  window.webContents.on("render-process-gone", async () => {
    const isLooping = Date.now() - lastCrash < CRASH_LOOP_MILLISECONDS;
    lastCrash = Date.now();
    if (!isLooping || (await wantsAnotherTry(window))) setImmediate(load);
    else app.quit();
  });
  load();
}

async function wantsAnotherTry(window: BrowserWindow): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: "error",
    message: "Wedge's window keeps stopping.",
    detail: "Your work has been kept.",
    buttons: ["Quit", "Try Again"],
  });
  return response === 1;
}
