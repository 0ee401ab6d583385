/** The row of tabs at the top of the window, with the buttons beside them. */

import { Palette, PanelRight, Plus, Search, TriangleAlert, X } from "lucide-react";
import { type DragEvent, type KeyboardEvent, useEffect, useRef } from "react";
import { flushSync } from "react-dom";
import { isObstacle } from "../../shared/ipc/documents";
import { runCommand } from "../commands/dispatch";
import { useDesignPanel } from "../design/design-state";
import { Button, IconButton } from "../ui/button";
import { showError } from "../ui/dialog";
import { closeTab } from "../workspace/documents";
import { useLayout } from "../workspace/layout";
import { activateTab, moveTab, splitPath, type Tab, useWorkspace } from "../workspace/tabs";
import "./tab-strip.css";

const DRAG_TYPE = "application/x-wedge-tab";

const close = (tab: Tab) => closeTab(tab).catch((error) => showError(`${tab.name} cannot be closed`, error));

/** The name of the tab's folder, if another tab's file has the same name. */
function distinguishingFolder({ id, name, file }: Tab, tabs: readonly Tab[]): string | undefined {
  const hasNamesake = tabs.some((other) => other.id !== id && other.name === name);
  return file && hasNamesake ? splitPath(splitPath(file).folder).name : undefined;
}

function TabItem({ tab, index, folder }: { tab: Tab; index: number; folder?: string }) {
  const isActive = useWorkspace(({ activeId }) => activeId === tab.id);
  const ref = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (isActive) ref.current?.scrollIntoView({ inline: "nearest" });
  }, [isActive]);

  const onKeyDown = (event: KeyboardEvent) => {
    const { tabs } = useWorkspace.getState();
    const neighbour = { ArrowLeft: tabs.at(index - 1), ArrowRight: tabs[index + 1] ?? tabs[0] }[event.key];
    if (neighbour) {
      flushSync(() => activateTab(neighbour.id));
      ref.current?.parentElement?.querySelector<HTMLElement>("[aria-selected=true]")?.focus();
    } else if (event.key === "Delete") void close(tab);
    else if (event.key === "Enter" || event.key === "Escape") tab.editor.focus();
    else return;
    event.preventDefault();
  };
  const onDrop = ({ dataTransfer }: DragEvent) => moveTab(Number(dataTransfer.getData(DRAG_TYPE)), index);

  return (
    <div
      ref={ref}
      className="tab"
      role="tab"
      aria-selected={isActive}
      tabIndex={isActive ? 0 : -1}
      title={tab.file}
      draggable
      onClick={({ target }) => {
        if (target instanceof Element && target.closest(".tab-close")) return void close(tab);
        flushSync(() => activateTab(tab.id));
        tab.editor.focus();
      }}
      onAuxClick={({ button }) => button === 1 && close(tab)}
      onKeyDown={onKeyDown}
      onDragStart={({ dataTransfer }) => dataTransfer.setData(DRAG_TYPE, String(tab.id))}
      onDragOver={(event) => event.dataTransfer.types.includes(DRAG_TYPE) && event.preventDefault()}
      onDrop={onDrop}
    >
      {isObstacle(tab.save) && <TriangleAlert role="img" aria-label="Not saved" color="var(--danger)" />}
      <span className="tab-name">
        {tab.name} {folder && <small>{folder}</small>}
      </span>
      <span className="tab-close" aria-hidden title="Close Tab">
        <X />
      </span>
    </div>
  );
}

export function TabStrip() {
  const tabs = useWorkspace((workspace) => workspace.tabs);
  const showsPreview = useLayout((layout) => layout.showsPreview);
  const showsDesign = useDesignPanel(({ isOpen }) => isOpen);
  return (
    <header className="tab-strip" data-pane>
      <div
        role="tablist"
        aria-label="Open outlines"
        onWheel={({ currentTarget, deltaY }) => currentTarget.scrollBy(deltaY, 0)}
      >
        {tabs.map((tab, index) => (
          <TabItem key={tab.id} tab={tab} index={index} folder={distinguishingFolder(tab, tabs)} />
        ))}
      </div>
      <IconButton label="New Outline" icon={Plus} onClick={() => runCommand("new")} />
      {/* A click here leaves the caret in the outline. */}
      <div className="tab-strip-tools" onMouseDownCapture={(event) => event.preventDefault()}>
        <IconButton label="Command Palette" icon={Search} onClick={() => runCommand("palette")} />
        <IconButton
          label="Show Preview"
          icon={PanelRight}
          pressed={showsPreview}
          onClick={() => runCommand("togglePreview")}
        />
        {tabs.length > 0 && (
          <>
            <Button
              kind="quiet"
              title="Choose the site's theme, colours, fonts and menu"
              aria-pressed={showsDesign}
              onClick={() => runCommand("design")}
            >
              <Palette aria-hidden />
              Design
            </Button>
            <Button kind="quiet" title="Write the site to a folder" onClick={() => runCommand("exportSite")}>
              Export
            </Button>
            <Button kind="primary" title="Put the site online" onClick={() => runCommand("publish")}>
              Publish
            </Button>
          </>
        )}
      </div>
    </header>
  );
}
