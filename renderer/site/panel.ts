import { create } from "zustand";

export const PANEL_VIEWS = { problems: "Problems", pageTable: "Page Table", output: "Output" } as const;
export type PanelView = keyof typeof PANEL_VIEWS;

/** What the panel under the outline shows. Undefined while it is closed. */
export const usePanel = create<{ view?: PanelView }>(() => ({}));

export function togglePanel(view: PanelView): void {
  usePanel.setState((panel) => ({ view: panel.view === view ? undefined : view }));
}
