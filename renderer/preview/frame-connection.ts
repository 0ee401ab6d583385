/** Connects the preview's iframe to a tab: rendered pages are sent in, and clicks in the page come back. */

import { decodePath, encodePath } from "../../shared/language/address";
import { headlineAt } from "../../shared/outline/path";
import { request } from "../ipc/bridge";
import { cursorHeadlineRef, noteRefused, type SiteState, sessionOf } from "../site/session";
import { showError } from "../ui/dialog";
import type { Tab } from "../workspace/tabs";
import { readFromFrame, type ToFrame } from "./frame/messages";
import { FrameDriver } from "./frame-driver";
import { landmarksOf } from "./landmarks";
import { refreshPreview, visitAddress } from "./refresh";

/**
 * The least time between two links to other sites. The browser counts a click as recent for some seconds, in which a
 * script could otherwise open links without end.
 */
const LINK_PAUSE_MILLISECONDS = 1000;

export const isWebPage = ({ contentType, redirect }: { contentType: string; redirect?: string }): boolean =>
  contentType.startsWith("text/html") && redirect === undefined;

/** Previews a link within the site, and opens any other in the browser. `href` is relative to the previewed page. */
export async function followLink(tab: Tab, href: string): Promise<void> {
  const { preview } = sessionOf(tab).getState();
  if (!preview) return;
  const { origin, page } = preview;
  try {
    const url = new URL(href, `${origin}/${encodePath(page.file)}`);
    if (url.href.startsWith(`${origin}/`)) await visitAddress(tab, decodePath(url.pathname), url.hash);
    // An address that begins with `//` has taken the preview's scheme.
    else await request("window:open-link", { url: url.href.replace(/^wedge-preview:/, "https:") });
  } catch (error) {
    await showError("The link cannot be opened", error);
  }
}

/** Returns the function that disconnects the frame. */
export function connectFrame(tab: Tab, iframe: HTMLIFrameElement, origin: string): () => void {
  const session = sessionOf(tab);
  const driver = new FrameDriver(origin, {
    load: (url) => iframe.contentWindow?.location.replace(url),
    post: (message) => iframe.contentWindow?.postMessage(message, origin),
    onStall: () => request("site:abandon-frame", { id: tab.id }).then(() => refreshPreview(tab)),
  });

  let scrolledFor: unknown;
  /** The page moves only when the cursor's line has, so that typing never undoes the person's scrolling. */
  function scrollFor({ subject, visit }: SiteState): ToFrame | undefined {
    const { id, path } = cursorHeadlineRef(tab);
    const { root } = tab.editor.state.outline;
    const isOfCursor = subject !== undefined && "headlineRef" in subject && subject.headlineRef.id === id;
    // An empty line may have no element until its first letter.
    const reason = isOfCursor ? [id, subject.headlineRef.path, headlineAt(root, path)?.text === ""].join(" ") : visit;
    if (reason === undefined || reason === scrolledFor) return undefined;
    scrolledFor = reason;
    if (isOfCursor) return { kind: "scroll", ids: landmarksOf(root, path) };
    return visit?.hash ? { kind: "anchor", hash: visit.hash } : undefined;
  }

  function show(state: SiteState): void {
    const { preview, subject, reloads } = state;
    if (preview?.origin !== origin || !isWebPage(preview.page)) return;
    const { file, body, headlineId, assetsVersion } = preview.page;
    const identity = `${headlineId} at depth ${file.split("/").length}`;
    const isVisit = subject !== undefined && "address" in subject;
    driver.show({ file, body, identity, isVisit, epoch: `${assetsVersion} ${reloads}` }, scrollFor(state));
  }

  let lastLinkTime = Number.NEGATIVE_INFINITY;
  function onMessage(event: MessageEvent): void {
    const message = event.source === iframe.contentWindow && event.origin === origin && readFromFrame(event.data);
    if (!message) return;
    const { kind } = message;
    if (kind === "ready" || kind === "updated" || kind === "reloading") driver.receive(kind);
    if (kind === "refused") noteRefused(tab, [message.url]);
    // The rest act for the person, so the person must have just clicked or typed in the frame, and still be there.
    if (!event.userActivation?.isActive || document.activeElement !== iframe) return;
    if (kind === "leave") tab.editor.focus();
    if (kind === "pick") tab.editor.reveal(message.id);
    if (kind !== "link") return;
    if (!message.url.startsWith(`${origin}/`)) {
      if (event.timeStamp - lastLinkTime < LINK_PAUSE_MILLISECONDS) return;
      lastLinkTime = event.timeStamp;
    }
    void followLink(tab, message.url);
  }

  window.addEventListener("message", onMessage);
  const unsubscribe = session.subscribe((state, earlier) => state.preview !== earlier.preview && show(state));
  show(session.getState());
  return () => {
    window.removeEventListener("message", onMessage);
    unsubscribe();
    driver.stop();
  };
}
