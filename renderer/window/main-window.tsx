/**
 * The root component: the tab strip, the active tab and the status bar, or the welcome screen while no outline is open.
 */

import { Component, memo, type ReactNode, useEffect, useLayoutEffect } from "react";
import { messageOf } from "../../shared/errors";
import { Button } from "../ui/button";
import { Dialogs } from "../ui/dialog";
import { Toast } from "../ui/toast";
import { useLayout } from "../workspace/layout";
import { findTab, useWorkspace } from "../workspace/tabs";
import { Notices } from "./notices";
import { StatusBar } from "./status-bar";
import { TabStrip } from "./tab-strip";
import { Welcome } from "./welcome";
import { Workbench } from "./workbench";
import "./main-window.css";

/** Keeps a fault in drawing one tab from blanking the window. */
class ErrorBoundary extends Component<{ children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { failure: messageOf(error) };
  }

  override render() {
    if (this.state.failure === undefined) return this.props.children;
    return (
      <div className="boundary" role="alert">
        <h2>This outline could not be drawn</h2>
        <p>Your work has not been affected. {this.state.failure}</p>
        <Button onClick={() => this.setState({ failure: undefined })}>Try Again</Button>
      </div>
    );
  }
}

/**
 * The workbench is not redrawn for a new save state, which changes twice a second during typing and which it does not
 * show.
 */
const SteadyWorkbench = memo(Workbench, ({ tab: a }, { tab: b }) => a.editor === b.editor && a.file === b.file);

export function MainWindow() {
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
    <div className="main-window">
      {tab ? (
        <>
          <TabStrip />
          <main>
            <h1 className="visually-hidden">{tab.name}</h1>
            <ErrorBoundary key={tab.id}>
              <SteadyWorkbench tab={tab} />
            </ErrorBoundary>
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
