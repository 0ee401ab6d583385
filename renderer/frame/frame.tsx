import { memo, useEffect, useLayoutEffect } from "react";
import { Dialogs } from "../ui/dialogs";
import { Toast } from "../ui/toast";
import { useLayout } from "../workspace/layout";
import { findTab, useWorkspace } from "../workspace/store";
import { Boundary } from "./boundary";
import { Notices } from "./notices";
import { StatusBar } from "./status-bar";
import { TabStrip } from "./tab-strip";
import { Welcome } from "./welcome";
import { Workbench } from "./workbench";
import "./frame.css";

/** The save state changes twice a second during typing, and nothing in the workbench shows it. */
const SteadyWorkbench = memo(Workbench, ({ tab: a }, { tab: b }) => a.editor === b.editor && a.file === b.file);

export function Frame() {
  const isReady = useWorkspace(({ appVersion }) => appVersion !== undefined);
  // Drawing each restored tab as it arrives would flicker, and start a preview for each.
  const tab = useWorkspace(({ activeId }) => (isReady ? findTab(activeId) : undefined));
  const textSize = useLayout((layout) => layout.textSize);
  const title = tab ? `${tab.name} – Wedge` : "Wedge";
  useLayoutEffect(() => document.documentElement.style.setProperty("--text-size", `${textSize}px`), [textSize]);
  useEffect(() => {
    document.title = title;
  }, [title]);

  return (
    <div className="frame">
      {tab ? (
        <>
          <TabStrip />
          <main>
            <h1 className="visually-hidden">{tab.name}</h1>
            <Boundary key={tab.id}>
              <SteadyWorkbench tab={tab} />
            </Boundary>
            <Notices tab={tab} />
          </main>
          <StatusBar tab={tab} />
        </>
      ) : (
        isReady && <Welcome />
      )}
      <Toast />
      <Dialogs />
    </div>
  );
}
