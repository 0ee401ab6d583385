/** What the commands for files, tabs, the layout and help do. */

import type { WindowCommandId } from "../../shared/commands/table";
import type { Example } from "../../shared/examples";
import { request } from "../ipc/bridge";
import { reloadPreview } from "../preview/refresh";
import { showDialog, tell } from "../ui/dialog";
import { notify } from "../ui/toast";
import { closeTab, save, saveAs } from "../workspace/documents";
import { DEFAULT_LAYOUT, TEXT_SIZES, useLayout } from "../workspace/layout";
import { activateTab, moveTab, type Tab, useWorkspace } from "../workspace/tabs";
import { type CommandHandler, onTab } from "./handler";
import { ShortcutSheet } from "./shortcut-sheet";

const FOCUSABLE = ":is(button:enabled, input:enabled, iframe, [tabindex]):not([tabindex='-1'])";

const entryOf = (pane: HTMLElement) => (pane.matches(FOCUSABLE) ? pane : pane.querySelector<HTMLElement>(FOCUSABLE));

/**
 * Moves the focus to the next or previous part of the window. The Tab key cannot, because in the outline it indents.
 */
function focusNextPane({ editor }: Tab, step: 1 | -1): void {
  const isOutline = (pane: HTMLElement) => pane.dataset.pane === "outline";
  const panes = [...document.querySelectorAll<HTMLElement>("[data-pane], main > .banner, .site-panel")].filter(
    (pane) => isOutline(pane) || entryOf(pane),
  );
  const current = panes.findIndex((pane) => pane.contains(document.activeElement));
  const next = current === -1 ? panes.find(isOutline) : panes.at((current + step) % panes.length);
  if (!next || isOutline(next)) editor.focus();
  else entryOf(next)?.focus();
}

const hasFile = ({ file }: Tab) => file !== undefined;
const indexOf = (tab: Tab) => useWorkspace.getState().tabs.indexOf(tab);
const hasOtherTabs = () => useWorkspace.getState().tabs.length > 1;

const fromExample = (example: Example): CommandHandler => ({ run: () => request("document:new-example", { example }) });

const exportAs = (extension: "md" | "txt"): CommandHandler =>
  onTab(async ({ id }) => {
    const result = await request("document:export-text", { id, extension });
    if (!result) return;
    const notes = [
      result.exposure && `Take care: ${result.exposure}.`,
      result.omissions && `The text is all there, but ${result.omissions}.`,
    ].filter(Boolean);
    if (notes.length > 0) await tell(`Exported ${result.name}`, notes.join("\n\n"));
    else notify(`Exported ${result.name}`);
  });

const toggle = (name: "showsPreview" | "checksSpelling"): CommandHandler => ({
  run: () => useLayout.setState((layout) => ({ [name]: !layout[name] })),
  checked: () => useLayout.getState()[name],
});

function textSize(choose: (size: number) => number | undefined): CommandHandler {
  const next = () => choose(useLayout.getState().textSize);
  return { run: () => useLayout.setState({ textSize: next() }), enabled: () => next() !== undefined };
}

const stepTab = (step: number): CommandHandler =>
  onTab((tab) => {
    const { tabs } = useWorkspace.getState();
    activateTab((tabs.at((indexOf(tab) + step) % tabs.length) ?? tab).id);
  }, hasOtherTabs);

const shiftTab = (step: number): CommandHandler => onTab((tab) => moveTab(tab.id, indexOf(tab) + step), hasOtherTabs);

/** The palette runs other commands, so its handler is in dispatch.ts. */
export const windowHandlers: Record<Exclude<WindowCommandId, "palette">, CommandHandler> = {
  new: { run: () => request("document:new", {}) },
  newBlog: fromExample("blog"),
  newDocs: fromExample("docs"),
  newMagazine: fromExample("magazine"),
  newTalk: fromExample("talk"),
  newTour: fromExample("tour"),
  open: { run: () => request("document:browse", {}) },
  save: onTab(save),
  saveAs: onTab(async (tab) => {
    // The preview has followed the outline at once, before its images and includes were copied.
    if (await saveAs(tab)) reloadPreview(tab);
  }),
  versionHistory: onTab(async (tab) => (await import("../version-history/history-dialog")).showHistory(tab), hasFile),
  showInFolder: onTab(({ id }) => request("document:show-in-folder", { id }), hasFile),
  importText: { run: () => request("document:import-text", {}) },
  importFolder: { run: () => request("document:import-folder", {}) },
  exportMarkdown: exportAs("md"),
  exportText: exportAs("txt"),
  closeTab: onTab(closeTab),
  quit: { run: () => request("window:act", { action: "quit" }) },

  toggleSpelling: toggle("checksSpelling"),

  togglePreview: toggle("showsPreview"),
  nextPane: onTab((tab) => focusNextPane(tab, 1)),
  previousPane: onTab((tab) => focusNextPane(tab, -1)),
  toggleFullScreen: { run: () => request("window:act", { action: "toggleFullScreen" }) },
  largerText: textSize((size) => TEXT_SIZES.find((step) => step > size)),
  smallerText: textSize((size) => TEXT_SIZES.findLast((step) => step < size)),
  normalText: textSize(() => DEFAULT_LAYOUT.textSize),

  nextTab: stepTab(1),
  previousTab: stepTab(-1),
  moveTabRight: shiftTab(1),
  moveTabLeft: shiftTab(-1),

  manual: { run: async () => (await import("../manual/manual-dialog")).showManual() },
  shortcuts: { run: () => showDialog((close) => <ShortcutSheet onClose={close} />) },
  about: {
    run: () =>
      tell(
        `Wedge ${useWorkspace.getState().appVersion}`,
        "A desktop outliner in which the outline is the website.\nFree software under the MIT licence.",
      ),
  },
};
