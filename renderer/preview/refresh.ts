/**
 * Asks the main process for the page that the cursor is in, or for the address being visited, and keeps it in the tab's
 * session.
 */

import { messageOf } from "../../shared/errors";
import type { Preview, PreviewTarget } from "../../shared/ipc/site";
import { withChange } from "../../shared/text/change";
import { request } from "../ipc/bridge";
import { cursorHeadlineRef, noteRefused, sessionOf } from "../site/session";
import { notify } from "../ui/toast";
import { activeTab, type Tab } from "../workspace/tabs";
import { usePreviewMode } from "./mode";

const HOME: PreviewTarget = { address: "/" };

const latestRefreshes = new WeakMap<Tab["editor"], Promise<Preview | undefined>>();

/** Resolves to undefined if it failed. If a later refresh takes its place, it resolves as that one does. */
export function refreshPreview(tab: Tab): Promise<Preview | undefined> {
  const refreshing = askForPage(tab);
  latestRefreshes.set(tab.editor, refreshing);
  return refreshing;
}

async function askForPage(tab: Tab): Promise<Preview | undefined> {
  const session = sessionOf(tab);
  const { visit, subject, preview: held } = session.getState();
  const cursor = { headlineRef: cursorHeadlineRef(tab), alone: usePreviewMode.getState().alone };
  const targets = [visit && { address: visit.address }, cursor, subject, HOME].filter((target) => target !== undefined);
  try {
    const reply = await request("site:preview", { id: tab.id, targets, isFirst: !held });
    if (!reply) return latestRefreshes.get(tab.editor);
    const body = withChange(session.getState().preview?.page.body ?? "", reply.page.body);
    const preview = { ...reply, page: { ...reply.page, body } };
    session.setState({ preview, subject: targets[preview.page.target], failure: undefined });
    noteRefused(tab, preview.page.refused);
    return preview;
  } catch (error) {
    // A slow page is stopped when its tab goes out of sight, and is asked for again when the tab comes back.
    if (activeTab()?.id === tab.id) session.setState({ failure: messageOf(error) });
    return undefined;
  }
}

export function reloadPreview(tab: Tab): void {
  sessionOf(tab).setState(({ reloads }) => ({ reloads: reloads + 1 }));
  void refreshPreview(tab);
}

/** Shows the page at an address, and puts the cursor on its headline. */
export async function visitAddress(tab: Tab, address: string, hash = ""): Promise<void> {
  const session = sessionOf(tab);
  const earlier = session.getState().visit;
  const visit = { address, hash };
  session.setState({ visit });
  const page = (await refreshPreview(tab))?.page;
  if (!page || session.getState().visit !== visit) return;
  if (page.target > 0) {
    notify(`There is no page at ${address}`);
    session.setState({ visit: earlier });
    await refreshPreview(tab);
    return;
  }
  tab.editor.reveal(page.headlineId);
  // Moving the cursor has ended the visit, but one headline may have several addresses, as a blog's older pages do.
  session.setState({ visit });
  await refreshPreview(tab);
}

const DISK_PAUSE_MILLISECONDS = 400;
/** A page may have used thousands of files, so looking at them is kept to about this share of a worker's time. */
const DISK_SHARE_OF_TIME = 1 / 20;
/** A look may also have waited for a slow page, which must not hide changes for long. */
const MAX_DISK_PAUSE_MILLISECONDS = 3000;

/** Refreshes the preview when a file that its page used, such as a theme's, changes. Returns the function that stops. */
function followFiles(tab: Tab): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined = setTimeout(look, DISK_PAUSE_MILLISECONDS);
  async function look(): Promise<void> {
    const start = performance.now();
    // Whatever makes this fail makes the next page fail too, and is reported then.
    const change = await request("site:changes-on-disk", { id: tab.id }).catch(() => undefined);
    if (timer === undefined) return;
    const pause = Math.min((performance.now() - start) / DISK_SHARE_OF_TIME, MAX_DISK_PAUSE_MILLISECONDS);
    timer = setTimeout(look, Math.max(pause, DISK_PAUSE_MILLISECONDS));
    if (!change) return;
    sessionOf(tab).setState(({ diskChanges }) => ({ diskChanges: diskChanges + 1 }));
    if (change === "assets") reloadPreview(tab);
    else void refreshPreview(tab);
  }
  return () => {
    clearTimeout(timer);
    timer = undefined;
  };
}

/** Refreshes the preview as the outline and its files change and the cursor moves. Returns the function that stops. */
export function followCursor(tab: Tab): () => void {
  const refresh = () => void refreshPreview(tab);
  const endVisit = () => sessionOf(tab).setState({ visit: undefined });
  let cursorId = cursorHeadlineRef(tab).id;
  const stops = [
    followFiles(tab),
    tab.editor.store.subscribe((state, earlier) => {
      const { id } = cursorHeadlineRef(tab);
      if (id !== cursorId) endVisit();
      if (id !== cursorId || state.outline !== earlier.outline) refresh();
      cursorId = id;
    }),
    usePreviewMode.subscribe((mode, earlier) => {
      if (mode.alone === earlier.alone) return;
      endVisit();
      refresh();
    }),
  ];
  // Includes and the settings file may have been edited in another program.
  window.addEventListener("focus", refresh);
  refresh();
  return () => {
    for (const stop of stops) stop();
    window.removeEventListener("focus", refresh);
  };
}
