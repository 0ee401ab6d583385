/** The window's layout: whether the preview shows and how wide it is, the text size, and spell checking. */

import { create } from "zustand";
import type { WindowLayout } from "../../shared/ipc/window";

export const TEXT_SIZES = [12, 13, 14, 15, 16, 17, 18, 20, 22, 24, 28, 32];

export const DEFAULT_LAYOUT: WindowLayout = { showsPreview: true, split: 0.5, textSize: 16, checksSpelling: true };

/** The main process stores it from one run to the next. */
export const useLayout = create<WindowLayout>(() => DEFAULT_LAYOUT);
