/**
 * Listens to the main process's events about documents and the window, and reports the tabs and the layout back to it.
 */

import { shallow } from "zustand/shallow";
import type { DocumentStatus, EditRequest } from "../../shared/ipc/documents";
import { listen, pathOf, request } from "../ipc/bridge";
import { tell } from "../ui/dialog";
import { dismissToast, notify } from "../ui/toast";
import { openTab } from "./documents";
import { useLayout } from "./layout";
import { activateTab, findTab, updateTab, useWorkspace } from "./tabs";

const EDIT_REQUEST_NEWS: Readonly<Record<EditRequest["reason"], string>> = {
  reloaded: "was changed by another program, and has been reloaded",
  merged: "was changed by another program, and has been merged with your changes",
  restored: "is back at the earlier version. Undo reverses this",
};

function takeStatus({ version, ...status }: DocumentStatus): void {
  const tab = findTab(status.id);
  if (!tab) return;
  const isBehind = status.save.kind === "saved" && version < tab.link.version;
  const patch = { ...status, save: isBehind ? ({ kind: "saving" } as const) : status.save };
  const { id, file, name, save, recoveryFailure } = tab;
  if (JSON.stringify({ id, file, name, save, recoveryFailure }) !== JSON.stringify(patch)) updateTab(id, patch);
}

function takeEditRequest(editRequest: EditRequest): void {
  const tab = findTab(editRequest.id);
  if (!tab?.link.accept(editRequest)) return;
  notify(`${tab.name} ${EDIT_REQUEST_NEWS[editRequest.reason]}`);
  if (editRequest.repairs.length > 0) updateTab(tab.id, { repairs: editRequest.repairs });
}

/** Opens the files that are dropped on the window, except the images that the editor has already taken. */
function openDroppedFiles(): void {
  const holdsFiles = ({ dataTransfer }: DragEvent) => dataTransfer?.types.includes("Files");
  window.addEventListener("dragover", (event) => holdsFiles(event) && event.preventDefault());
  window.addEventListener("drop", (event) => {
    if (event.defaultPrevented || !holdsFiles(event)) return;
    event.preventDefault();
    void request("document:open", { files: [...(event.dataTransfer?.files ?? [])].map(pathOf).filter(Boolean) });
  });
}

function reportTabs(): void {
  let reported: unknown[] | undefined;
  const report = () => {
    const { tabs, activeId } = useWorkspace.getState();
    const ids = tabs.map(({ id }) => id);
    if (!shallow(reported, [activeId, ...ids])) void request("window:tabs", { ids, activeId });
    reported = [activeId, ...ids];
  };
  report();
  useWorkspace.subscribe(report);
}

/** Fills the workspace from the main process, and keeps the two in step. */
export async function connectWorkspace(): Promise<void> {
  listen("document:opened", openTab);
  listen("document:wanted", ({ id }) => activateTab(id));
  listen("document:status", takeStatus);
  listen("document:edit-request", takeEditRequest);
  listen("window:layout", (layout) => useLayout.setState(layout));
  listen("window:recent-files", (recentFiles) => useWorkspace.setState({ recentFiles }));
  listen("window:report", ({ title, message, details }) => {
    dismissToast();
    void tell(title, message, details);
  });
  listen("window:news", notify);
  listen("window:closing", () => {
    for (const { link } of useWorkspace.getState().tabs) link.flushView();
    void request("window:flushed", {});
  });
  openDroppedFiles();

  useWorkspace.setState(await request("window:ready", {}));
  reportTabs();
  useLayout.subscribe((layout) => void request("window:layout", layout));
}
