import { memo, useEffect, useLayoutEffect } from "react";
import { Dialogs } from "../ui/dialogs";
import { Toast } from "../ui/toast";
import { useLayout } from "../workspace/layout";
import { useActiveTab, useWorkspace } from "../workspace/store";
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
  const tab = useActiveTab();
  const isReady = useWorkspace(({ appVersion }) => appVersion !== undefined);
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
