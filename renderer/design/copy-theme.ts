/** The Copy Theme command, which makes a built-in theme the person's own. */

import { builtInThemeNamed, DEFAULT_THEME } from "../../shared/language/design";
import { request } from "../ipc/bridge";
import { showError } from "../ui/dialog";
import { notify } from "../ui/toast";
import { ensureFile } from "../workspace/documents";
import type { Tab } from "../workspace/tabs";
import { editDesign, useDesignPanel } from "./design-state";
import { designEdits, designValue } from "./design-values";

export function showThemeFolder({ id }: Tab, folder: string): void {
  request("design:show-theme", { id, folder }).catch((error) => showError("The folder cannot be shown", error));
}

async function makeCopy(tab: Tab): Promise<void> {
  const { id, editor } = tab;
  const offer = (folder: string) => ({ label: "Show in Folder", run: () => showThemeFolder(tab, folder) });
  if (!(await ensureFile(id, "The theme's folder goes beside the outline's file."))) return;
  const { settings } = await request("design:facts", { id });
  if (!useDesignPanel.getState().isOpen) void request("design:close", { id });

  const written = designValue({ outline: editor.state.outline, settings }, "siteTheme").value.trim();
  const theme = written ? builtInThemeNamed(written) : DEFAULT_THEME;
  if (!theme) return void notify(`The site already uses a theme's folder, ${written}`, offer(written));
  const folder = await request("design:copy-theme", { id, theme });
  editDesign(tab, (outline, cursor) => designEdits({ outline, settings }, "siteTheme", folder, cursor));
  notify(`The site now uses ${folder}. The preview follows changes to its files`, offer(folder));
}

let copying: Promise<void> | undefined;

/** A double click makes one copy. */
export async function copyTheme(tab: Tab): Promise<void> {
  copying ??= makeCopy(tab).finally(() => {
    copying = undefined;
  });
  await copying;
}
