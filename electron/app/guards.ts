/** What keeps a stranger's outline from acting through the window or its preview. */
import type { OnBeforeRequestListenerDetails, Session, WebContents } from "electron";
import { PREVIEW_SCHEME, WINDOW_SCHEME } from "./addresses";

const LOCAL = new RegExp(`^(${WINDOW_SCHEME}|${PREVIEW_SCHEME}|data|blob|devtools):`);
const NETWORK = /^(https?|wss?):/;

const originsOnline = new Set<string>();

/** Lets the preview at this origin, and the frames inside it, reach the network. */
export const allowNetworkFor = (origin: string): void => void originsOnline.add(origin);
export const denyNetworkFor = (origin: string): void => void originsOnline.delete(origin);

function isOnline(frame: OnBeforeRequestListenerDetails["frame"]): boolean {
  return Boolean(frame) && (originsOnline.has(frame?.origin ?? "") || isOnline(frame?.parent));
}

function isPermitted(request: OnBeforeRequestListenerDetails): boolean {
  try {
    return LOCAL.test(request.url) || (NETWORK.test(request.url) && isOnline(request.frame));
  } catch {
    // A frame that has gone throws when it is asked anything.
    return false;
  }
}

export function guardSession(session: Session): void {
  session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  session.setPermissionCheckHandler(() => false);
  session.on("will-download", (event) => event.preventDefault());
  session.webRequest.onBeforeRequest((request, answer) => answer({ cancel: !isPermitted(request) }));
}

export function guardWindow(contents: WebContents): void {
  contents.setWindowOpenHandler(() => ({ action: "deny" }));
  contents.on("will-attach-webview", (event) => event.preventDefault());
  // A page must not be able to hold the window open.
  contents.on("will-prevent-unload", (event) => event.preventDefault());
  contents.on("will-frame-navigate", (event) => {
    const isPreview = event.frame?.parent === contents.mainFrame;
    if (event.isMainFrame || (isPreview && !event.url.startsWith(`${PREVIEW_SCHEME}:`))) event.preventDefault();
  });
}
