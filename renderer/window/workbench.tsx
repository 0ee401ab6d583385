/**
 * The content of one tab: the outline with the site panel under it, then the Design panel, and behind a splitter the
 * preview.
 */

import {
  type KeyboardEvent,
  lazy,
  type PointerEvent,
  Suspense,
  useCallback,
  useEffect,
  useLayoutEffect,
  useMemo,
} from "react";
import type { Path } from "../../shared/outline/path";
import { runCommand } from "../commands/dispatch";
import { useDesignPanel } from "../design/design-state";
import { request } from "../ipc/bridge";
import { OutlineEditor } from "../outline-view/outline-editor";
import { SitePanel, usePanel } from "../panel/site-panel";
import { PreviewPane } from "../preview/preview-pane";
import { followCursor } from "../preview/refresh";
import { watchProblems } from "../problems/watch";
import { watchPublishState } from "../publish/publish-store";
import { headlineRefAt, useSession } from "../site/session";
import { DEFAULT_LAYOUT, useLayout } from "../workspace/layout";
import type { Tab } from "../workspace/tabs";
import "./workbench.css";

const DesignPanel = lazy(async () => ({ default: (await import("../design/design-panel")).DesignPanel }));

/** Keeps the site of the tab on show up to date, and gives what the outline's editor wants to know of it. */
function useSite(shownTab: Tab) {
  // Each save makes a new tab object, which must not restart the preview and the check for problems.
  const tab = useMemo(() => shownTab, [shownTab.id, shownTab.file]);
  // A layout effect runs before the effects that ask for a page, so the last tab's workers are free by then.
  useLayoutEffect(() => {
    void request("site:in-sight", { id: tab.id });
    return () => void request("site:in-sight", {});
  }, [tab.id]);
  const showsPreview = useLayout((layout) => layout.showsPreview);
  const needsPage = usePanel(({ view }) => view !== undefined) || showsPreview;
  useEffect(() => (needsPage ? followCursor(tab) : undefined), [tab, needsPage]);
  useEffect(() => watchProblems(tab), [tab]);
  useEffect(() => watchPublishState(tab), [tab]);

  const problems = useSession(tab, (state) => state.problems);
  return {
    problems,
    vocabulary: useCallback(
      (path: Path) => request("site:vocabulary", { id: tab.id, headlineRef: headlineRefAt(tab, path) }),
      [tab],
    ),
  };
}

const [LEAST, MOST] = [0.2, 0.8];
const KEY_STEPS: Readonly<Record<string, number>> = { ArrowLeft: -0.02, ArrowRight: 0.02, Home: -1, End: 1 };

const setSplit = (split: number) => useLayout.setState({ split: Math.min(MOST, Math.max(LEAST, split)) });

function Splitter() {
  const split = useLayout((layout) => layout.split);
  const onKeyDown = (event: KeyboardEvent) => {
    const step = KEY_STEPS[event.key];
    if (step) setSplit(split + step);
  };
  const onPointerMove = ({ currentTarget, pointerId, clientX }: PointerEvent) => {
    if (currentTarget.hasPointerCapture(pointerId)) setSplit(clientX / window.innerWidth);
  };
  return (
    // biome-ignore lint/a11y/useSemanticElements: an <hr> is not a control
    <div
      className="splitter"
      role="separator"
      tabIndex={0}
      aria-label="Width of the outline"
      aria-orientation="vertical"
      aria-valuemin={LEAST * 100}
      aria-valuemax={MOST * 100}
      aria-valuenow={Math.round(split * 100)}
      data-pane
      onKeyDown={onKeyDown}
      onMouseDown={(event) => event.preventDefault()}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={onPointerMove}
      onDoubleClick={() => setSplit(DEFAULT_LAYOUT.split)}
    />
  );
}

export function Workbench({ tab }: { tab: Tab }) {
  const { showsPreview, split, checksSpelling } = useLayout();
  const showsDesign = useDesignPanel(({ isOpen }) => isOpen);
  const site = useSite(tab);
  return (
    <div className="workbench">
      <div className="workbench-side" data-design={showsDesign} style={{ flexGrow: showsPreview ? split : 1 }}>
        <div className="workbench-editing">
          <div className="workbench-writing">
            <div className="workbench-outline" data-pane="outline">
              <OutlineEditor editor={tab.editor} checksSpelling={checksSpelling} {...site} />
            </div>
            <SitePanel tab={tab} />
          </div>
          <Suspense>{showsDesign && <DesignPanel tab={tab} />}</Suspense>
        </div>
      </div>
      {showsPreview && (
        <>
          <Splitter />
          <section className="workbench-preview" aria-label="Site preview" data-pane style={{ flexGrow: 1 - split }}>
            <PreviewPane tab={tab} onViewInBrowser={() => runCommand("viewInBrowser")} />
          </section>
        </>
      )}
    </div>
  );
}
