/** The Design panel, between the outline and the preview. It is loaded when it is first opened. */

import { X } from "lucide-react";
import { type KeyboardEvent, useEffect, useMemo, useRef } from "react";
import { commandFor } from "../../shared/commands/keys";
import type { PageTableEntry } from "../../shared/language/page-table";
import { isMac, request } from "../ipc/bridge";
import { useReply } from "../ipc/use-reply";
import { pageHeadlineRef, sessionOf, useSession } from "../site/session";
import { siteLines } from "../site/site-edits";
import { IconButton } from "../ui/button";
import type { Tab } from "../workspace/tabs";
import { PageValues } from "./controls";
import { closeDesignPanel, type Design, panelUndoesOutline, useDesign, useDesignPanel } from "./design-state";
import { LookFields } from "./look-fields";
import { MenuEditor } from "./menu-editor";
import { SiteFields } from "./site-fields";
import { ThemePicker } from "./theme-picker";
import "./design-panel.css";

/** The values that the previewed page, or a folder above it, sets in this outline in the place of the site's. */
async function ownValuesOfPage(tab: Tab): Promise<PageTableEntry[]> {
  const { root } = tab.editor.state.outline;
  const isHome = sessionOf(tab).getState().preview?.page.file === "index.html";
  const ofSite = new Set(siteLines(root).map(({ headline }) => headline.id));
  const entries = await request("design:page-table", { id: tab.id, headlineRef: pageHeadlineRef(tab) });
  // Every page has a title of its own, and only the home page shows the site's description.
  const competes = (name: string) => !/^title$/i.test(name) && (isHome || !/^description$/i.test(name));
  return entries.filter(
    ({ name, from }) => from && competes(name) && from.headlineId > 0 && !ofSite.has(from.headlineId),
  );
}

const NONE: readonly PageTableEntry[] = [];

function usePageValues({ tab, atRest }: Design): readonly PageTableEntry[] {
  const pageId = useSession(tab, ({ preview }) => preview?.page.headlineId);
  const version = useMemo(() => ({}), [atRest, pageId]);
  return useReply(() => ownValuesOfPage(tab), version).value ?? NONE;
}

export function DesignPanel({ tab }: { tab: Tab }) {
  const design = useDesign(tab);
  const pageValues = usePageValues(design);
  const panel = useRef<HTMLElement>(null);
  // It takes the focus when it is asked for, but not when it comes back with another tab.
  useEffect(() => {
    if (useDesignPanel.getState().wantsFocus) panel.current?.querySelector<HTMLElement>("input:checked")?.focus();
    useDesignPanel.setState({ wantsFocus: false });
  }, []);

  const onKeyDown = (event: KeyboardEvent) => {
    if (event.defaultPrevented || event.nativeEvent.isComposing) return;
    if (event.key === "Escape") return closeDesignPanel(tab);
    const id = commandFor(event.nativeEvent, isMac)?.id;
    if ((id !== "undo" && id !== "redo") || !panelUndoesOutline()) return;
    event.preventDefault();
    tab.editor.undoOrRedo(id);
  };
  return (
    // A click between the controls leaves the focus on the panel, where Undo still works.
    <section ref={panel} className="design-panel" aria-label="Design" data-pane tabIndex={-1} onKeyDown={onKeyDown}>
      <div className="design-bar">
        <h2>Design</h2>
        <IconButton label="Close Design" icon={X} onClick={() => closeDesignPanel(tab)} />
      </div>
      <div className="design-sections">
        <PageValues value={pageValues}>
          <ThemePicker design={design} />
          <LookFields design={design} />
          <SiteFields design={design} />
          <MenuEditor design={design} />
        </PageValues>
      </div>
    </section>
  );
}
