/** The preview's toggles, which all tabs share: headline alone, width, light or dark, and source. */

import { create } from "zustand";

export type PreviewWidth = "phone" | "desktop";

interface PreviewMode {
  /** Shows the selected headline as a page of its own. */
  readonly alone: boolean;
  readonly source: boolean;
  /** Without it the page is as wide as the pane. */
  readonly width?: PreviewWidth | undefined;
  /** Whether the page is shown to a reader who prefers the dark. */
  readonly dark: boolean;
}

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

export const usePreviewMode = create<PreviewMode>(() => ({ alone: false, source: false, dark: systemIsDark.matches }));

systemIsDark.addEventListener("change", ({ matches }) => usePreviewMode.setState({ dark: matches }));

export function toggleMode(name: "alone" | "source" | "dark"): void {
  usePreviewMode.setState((mode) => ({ [name]: !mode[name] }));
}

export function toggleWidth(width: PreviewWidth): void {
  usePreviewMode.setState((mode) => ({ width: mode.width === width ? undefined : width }));
}
