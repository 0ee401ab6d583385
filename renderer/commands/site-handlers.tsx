/** What the commands of the Site menu, Export Site and Publish do. */

import { flushSync } from "react-dom";
import type { SiteCommandId } from "../../shared/commands/table";
import { problemText } from "../../shared/language/problem";
import { AttributesDialog } from "../attributes/attributes-dialog";
import { closeDesignPanel, openDesignPanel, useDesignPanel } from "../design/design-state";
import { ExportDialog } from "../export/export-dialog";
import { request } from "../ipc/bridge";
import { type PanelView, togglePanel, usePanel } from "../panel/site-panel";
import { pinPageAddress, viewInBrowser } from "../preview/addresses";
import { type PreviewWidth, toggleMode, toggleWidth, usePreviewMode } from "../preview/mode";
import { allowNetwork } from "../preview/network-banner";
import { focusAddress } from "../preview/preview-bar";
import { refreshPreview, reloadPreview } from "../preview/refresh";
import { problemAfter } from "../problems/next-problem";
import { editPublishing, publish } from "../publish/publish";
import { QuickScriptDialog } from "../scripting/quick-script-dialog";
import { SiteSettingsDialog } from "../settings/site-settings-dialog";
import { TemplateDialog } from "../settings/template-dialog";
import { UpgradeDialog } from "../settings/upgrade-dialog";
import { cursorHeadlineRef, sessionOf } from "../site/session";
import { isDialogOpen, showDialog } from "../ui/dialog";
import { notify } from "../ui/toast";
import { useLayout } from "../workspace/layout";
import { activeTab, type Tab } from "../workspace/tabs";
import { type CommandHandler, onTab } from "./handler";

const showPreview = () => flushSync(() => useLayout.setState({ showsPreview: true }));

const dialog = (Content: typeof AttributesDialog): CommandHandler =>
  onTab((tab) => showDialog((close) => <Content tab={tab} onClose={close} />));

const mode = (name: Parameters<typeof toggleMode>[0]): CommandHandler => ({
  ...onTab(() => {
    showPreview();
    toggleMode(name);
  }),
  checked: () => usePreviewMode.getState()[name],
});

const width = (name: PreviewWidth): CommandHandler => ({
  ...onTab(() => {
    showPreview();
    toggleWidth(name);
  }),
  checked: () => usePreviewMode.getState().width === name,
});

const panel = (view: PanelView): CommandHandler => ({
  ...onTab((tab) => {
    flushSync(() => togglePanel(view));
    const find = (selector: string) => document.querySelector<HTMLElement>(`.site-panel ${selector}`);
    (find(".problem-list button") ?? find('[role="tab"][aria-selected="true"]') ?? tab.editor).focus();
  }),
  checked: () => usePanel.getState().view === view,
});

const allowsNetwork = (tab: Tab | undefined) => Boolean(tab && sessionOf(tab).getState().preview?.allowsNetwork);

function goToNextProblem(tab: Tab): void {
  const { root } = tab.editor.state.outline;
  const problem = problemAfter(root, cursorHeadlineRef(tab).id, sessionOf(tab).getState().problems ?? []);
  if (problem) tab.editor.reveal(problem.headlineId);
  notify(problem ? problemText(problem) : "No headline has a problem");
}

export const siteHandlers: Record<SiteCommandId, CommandHandler> = {
  exportSite: onTab(async (tab) => {
    const options = await request("site:export-options", { id: tab.id });
    // A large outline takes a moment, in which the key may have been pressed again.
    if (!isDialogOpen()) showDialog((close) => <ExportDialog tab={tab} offered={options} onClose={close} />);
  }),
  publish: onTab(publish),
  publishSettings: onTab(editPublishing),
  design: {
    ...onTab((tab) => (useDesignPanel.getState().isOpen ? closeDesignPanel(tab) : openDesignPanel())),
    checked: () => useDesignPanel.getState().isOpen,
  },
  copyTheme: onTab(async (tab) => (await import("../design/copy-theme")).copyTheme(tab)),
  editAttributes: dialog(AttributesDialog),
  pinAddress: onTab(pinPageAddress),
  siteSettings: dialog(SiteSettingsDialog),
  upgradeEdition: dialog(UpgradeDialog),
  copyTemplate: dialog(TemplateDialog),
  viewInBrowser: onTab(viewInBrowser),
  goToAddress: onTab(() => {
    showPreview();
    focusAddress();
  }),
  previewAlone: mode("alone"),
  previewPhone: width("phone"),
  previewDesktop: width("desktop"),
  previewDark: mode("dark"),
  previewSource: mode("source"),
  reloadPreview: onTab(reloadPreview),
  allowNetwork: {
    ...onTab((tab) => allowNetwork(tab, !allowsNetwork(tab))),
    checked: () => allowsNetwork(activeTab()),
  },
  showProblems: panel("problems"),
  nextProblem: onTab(goToNextProblem),
  showPageTable: panel("pageTable"),
  showOutput: panel("output"),
  quickScript: onTab((tab) => {
    // A hidden preview does not follow the cursor, so its page may be out of date.
    void refreshPreview(tab);
    showDialog((close) => <QuickScriptDialog tab={tab} onClose={close} />);
  }),
};
