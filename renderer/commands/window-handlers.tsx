import type { WindowCommandId } from "../../shared/commands/window";
import type { Example } from "../../shared/ipc/documents";
import { request } from "../bridge";
import { focusNextPane } from "../frame/panes";
import { showDialog, tell } from "../ui/dialogs";
import { notify } from "../ui/toast";
import { FIRST_LAYOUT, TEXT_SIZES, useLayout } from "../workspace/layout";
import { closeTab, save, saveAs } from "../workspace/saving";
import { activateTab, moveTab, type Tab, useWorkspace } from "../workspace/store";
import { type Handler, onTab } from "./handler";
import { showPalette } from "./palette";
import { ShortcutSheet } from "./shortcut-sheet";

const hasFile = ({ file }: Tab) => file !== undefined;
const indexOf = (tab: Tab) => useWorkspace.getState().tabs.indexOf(tab);
const hasCompany = () => useWorkspace.getState().tabs.length > 1;

const fromExample = (example: Example): Handler => ({ run: () => request("document:new-example", { example }) });

const exportAs = (extension: "md" | "txt"): Handler =>
  onTab(async ({ id }) => {
    const result = await request("document:export-text", { id, extension });
    if (result?.omissions) await tell(`Exported ${result.name}`, `The text is all there, but ${result.omissions}.`);
    else if (result) notify(`Exported ${result.name}`);
  });

const toggle = (name: "showsPreview" | "checksSpelling"): Handler => ({
  run: () => useLayout.setState((layout) => ({ [name]: !layout[name] })),
  checked: () => useLayout.getState()[name],
});

function textSize(choose: (size: number) => number | undefined): Handler {
  const next = () => choose(useLayout.getState().textSize);
  return { run: () => useLayout.setState({ textSize: next() }), enabled: () => next() !== undefined };
}

const stepTab = (step: number): Handler =>
  onTab((tab) => {
    const { tabs } = useWorkspace.getState();
    activateTab((tabs.at((indexOf(tab) + step) % tabs.length) ?? tab).id);
  }, hasCompany);

const shiftTab = (step: number): Handler => onTab((tab) => moveTab(tab.id, indexOf(tab) + step), hasCompany);

export const windowHandlers: Record<WindowCommandId, Handler> = {
  new: { run: () => request("document:new", {}) },
  newBlog: fromExample("blog"),
  newDocs: fromExample("docs"),
  newTalk: fromExample("talk"),
  newTour: fromExample("tour"),
  open: { run: () => request("document:browse", {}) },
  save: onTab(save),
  saveAs: onTab(saveAs),
  versionHistory: onTab(async (tab) => (await import("../history/history-dialog")).showHistory(tab), hasFile),
  showInFolder: onTab(({ id }) => request("document:show-in-folder", { id }), hasFile),
  importText: { run: () => request("document:import-text", {}) },
  importFolder: { run: () => request("document:import-folder", {}) },
  exportMarkdown: exportAs("md"),
  exportText: exportAs("txt"),
  closeTab: onTab(closeTab),
  quit: { run: () => request("window:act", { action: "quit" }) },

  toggleSpelling: toggle("checksSpelling"),

  palette: { run: showPalette },
  togglePreview: toggle("showsPreview"),
  nextPane: onTab((tab) => focusNextPane(tab, 1)),
  previousPane: onTab((tab) => focusNextPane(tab, -1)),
  toggleFullScreen: { run: () => request("window:act", { action: "toggleFullScreen" }) },
  largerText: textSize((size) => TEXT_SIZES.find((step) => step > size)),
  smallerText: textSize((size) => TEXT_SIZES.findLast((step) => step < size)),
  normalText: textSize(() => FIRST_LAYOUT.textSize),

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
