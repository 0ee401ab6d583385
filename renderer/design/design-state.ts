/** Whether the Design panel is open, and what its parts read and write through. */

import { useEffect, useState } from "react";
import { create, useStore } from "zustand";
import { useShallow } from "zustand/shallow";
import type { DesignFacts } from "../../shared/ipc/design";
import type { Edit } from "../../shared/outline/edit";
import type { Outline } from "../../shared/outline/outline";
import type { Path } from "../../shared/outline/path";
import { request } from "../ipc/bridge";
import { useReply } from "../ipc/use-reply";
import { usePreviewMode } from "../preview/mode";
import { useSession } from "../site/session";
import { useLayout } from "../workspace/layout";
import type { Tab } from "../workspace/tabs";

export const useDesignPanel = create(() => ({ isOpen: false, wantsFocus: false }));

/** The panel is of no use without the page beside it. */
export function openDesignPanel(): void {
  useLayout.setState({ showsPreview: true });
  usePreviewMode.setState({ source: false });
  useDesignPanel.setState({ isOpen: true, wantsFocus: true });
}

export function closeDesignPanel({ editor }: Tab): void {
  useDesignPanel.setState({ isOpen: false });
  editor.focus();
}

/** Whether Undo takes back the outline's last change, although the focus is in the panel, and perhaps in a field. */
export function panelUndoesOutline(): boolean {
  const focused = document.activeElement;
  return Boolean(focused?.closest(".design-panel") && !focused.closest("[data-own-undo]"));
}

/** Makes edits as one undo step, or as a part of the gesture's. The cursor stays, and what is private stays so. */
export function editDesign({ editor }: Tab, edit: (outline: Outline, cursor: Path) => Edit[], gesture?: symbol): void {
  editor.runInPlace(({ outline, selection }, dispatch) => {
    const edits = edit(outline, selection.path);
    if (edits.length > 0) dispatch?.({ edits, gesture });
    return edits.length > 0;
  });
}

const REST_MILLISECONDS = 350;

/**
 * An object that is replaced once the site has changed and come to rest. Work that renders pages depends on it, and so
 * is not done for each key.
 */
function useSiteAtRest(tab: Tab, outline: Outline): object {
  const outside = useSession(
    tab,
    useShallow(({ reloads, diskChanges, preview }) => [reloads, diskChanges, preview?.origin]),
  );
  const [atRest, setAtRest] = useState({ outline, outside, file: tab.file });
  useEffect(() => {
    if (atRest.outline === outline && atRest.outside === outside && atRest.file === tab.file) return;
    const timer = setTimeout(setAtRest, REST_MILLISECONDS, { outline, outside, file: tab.file });
    return () => clearTimeout(timer);
  }, [atRest, outline, outside, tab.file]);
  return atRest;
}

export interface Design extends DesignFacts {
  readonly tab: Tab;
  readonly outline: Outline;
  readonly atRest: object;
}

const NO_FACTS: DesignFacts = { settings: {}, themeFolders: [], links: [], hasBlog: false };

/** The outline as it is now, with what a worker last told of its site. */
export function useDesign(tab: Tab): Design {
  const outline = useStore(tab.editor.store, (state) => state.outline);
  const atRest = useSiteAtRest(tab, outline);
  // A site that cannot be opened is reported by the preview beside the panel.
  const { value: facts = NO_FACTS } = useReply(() => request("design:facts", { id: tab.id }), atRest);
  // The tab may have been closed, and its worker with it.
  useEffect(() => () => void request("design:close", { id: tab.id }).catch(() => {}), [tab.id]);
  return { ...facts, tab, outline, atRest };
}
