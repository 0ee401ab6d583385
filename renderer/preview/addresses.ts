/** The Pin Address and View in Browser commands, which act on the previewed page. */

import { findPath } from "../../shared/outline/path";
import { request } from "../ipc/bridge";
import { sessionOf } from "../site/session";
import { pinAddress } from "../site/site-edits";
import { tell } from "../ui/dialog";
import { notify } from "../ui/toast";
import type { Tab } from "../workspace/tabs";
import { refreshPreview } from "./refresh";

/** The page on show as the outline is now, and the path to its headline. */
async function currentPage(tab: Tab) {
  const preview = await refreshPreview(tab);
  if (!preview) throw new Error(sessionOf(tab).getState().failure ?? "The page was not ready when you left its tab.");
  const { outline } = tab.editor.state;
  return { page: preview.page, outline, path: findPath(outline.root, preview.page.headlineId) ?? [] };
}

async function pin(tab: Tab, { page, outline, path }: Awaited<ReturnType<typeof currentPage>>): Promise<boolean> {
  const segments = await request("site:segments", { id: tab.id, headlineRef: { id: page.headlineId, path } });
  if (tab.editor.state.outline !== outline) return pin(tab, await currentPage(tab));
  const edits = pinAddress(outline, path, segments);
  if (edits.length > 0) tab.editor.apply(edits);
  return edits.length > 0;
}

export async function pinPageAddress(tab: Tab): Promise<void> {
  const current = await currentPage(tab);
  const address = `/${current.page.file}`;
  notify((await pin(tab, current)) ? `Pinned ${address}` : `${address} already stays the same when titles change`);
}

export async function viewInBrowser(tab: Tab): Promise<void> {
  const current = await currentPage(tab);
  if (!current.page.exported) {
    await tell("This is not part of the site", "A draft, or a headline that is no page, shows in the preview only.");
    return;
  }
  await pin(tab, current);
  await request("site:view-in-browser", { id: tab.id, file: current.page.file });
}
