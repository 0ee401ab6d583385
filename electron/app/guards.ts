/** Blocks what a previewed page must not do: navigate the window, download, ask for permissions or reach the network. */
import type {
  OnBeforeRequestListenerDetails,
  Session,
  WebContents,
  WebContentsWillFrameNavigateEventParams,
  WebFrameMain,
} from "electron";
import { PREVIEW_SCHEME, WINDOW_SCHEME } from "./addresses";

const LOCAL = new RegExp(`^(${WINDOW_SCHEME}|${PREVIEW_SCHEME}|data|blob|devtools):`);
const NETWORK = /^(https?|wss?):/;

const originsOnline = new Set<string>();

/** Lets the preview at this origin, and the frames inside it, reach the network. */
export const allowNetworkFor = (origin: string): void => void originsOnline.add(origin);
export const denyNetworkFor = (origin: string): void => void originsOnline.delete(origin);

/** The origins of an event's frame and of those around it. None for a frame that has gone or is being replaced. */
function originsOf(event: { frame?: WebFrameMain | null }): string[] {
  const origins = [];
  try {
    for (let frame = event.frame; frame; frame = frame.parent) origins.push(frame.origin);
    return origins;
  } catch {
    // Such a frame throws when it is asked anything.
    return [];
  }
}

const isOnline = (origin: string): boolean => originsOnline.has(origin);

function mayFetch(request: OnBeforeRequestListenerDetails): boolean {
  return LOCAL.test(request.url) || (NETWORK.test(request.url) && originsOf(request).some(isOnline));
}

/** The window goes nowhere and the preview only to its site. What a page embeds may go wherever it may fetch. */
function mayNavigate(event: WebContentsWillFrameNavigateEventParams): boolean {
  // The first two frames are the window and its preview.
  const isEmbedded = originsOf(event).length > 2;
  return !event.isMainFrame && (isEmbedded || event.url.startsWith(`${PREVIEW_SCHEME}:`));
}

export function guardSession(session: Session): void {
  session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  session.setPermissionCheckHandler(() => false);
  session.on("will-download", (event) => event.preventDefault());
  session.webRequest.onBeforeRequest((request, answer) => answer({ cancel: !mayFetch(request) }));
}

export function guardWindow(contents: WebContents): void {
  contents.setWindowOpenHandler(() => ({ action: "deny" }));
  contents.on("will-attach-webview", (event) => event.preventDefault());
  // A page must not be able to hold the window open.
  contents.on("will-prevent-unload", (event) => event.preventDefault());
  contents.on("will-frame-navigate", (event) => {
    if (!mayNavigate(event)) event.preventDefault();
  });
}
