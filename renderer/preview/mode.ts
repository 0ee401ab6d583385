/** The preview's toggles, which all tabs share: headline alone, phone width and source. */

import { create } from "zustand";

interface PreviewMode {
  /** Shows the selected headline as a page of its own. */
  readonly alone: boolean;
  readonly phone: boolean;
  readonly source: boolean;
}

export const usePreviewMode = create<PreviewMode>(() => ({ alone: false, phone: false, source: false }));

export function toggleMode(name: keyof PreviewMode): void {
  usePreviewMode.setState((mode) => ({ [name]: !mode[name] }));
}
