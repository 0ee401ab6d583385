import { X } from "lucide-react";
import { Tabs } from "radix-ui";
import type { ComponentType } from "react";
import { ProblemList } from "../problems/problem-list";
import { Output } from "../scripting/output";
import { PageTable } from "../scripting/page-table";
import { IconButton } from "../ui/button";
import type { Tab } from "../workspace/store";
import { PANEL_VIEWS, type PanelView, usePanel } from "./panel";
import { useSession } from "./session";
import "./site-panel.css";

function Problems({ tab }: { tab: Tab }) {
  const problems = useSession(tab, (state) => state.problems);
  if (!problems?.length) return <p>{problems ? "Every page renders, and every link leads somewhere." : "Checking…"}</p>;
  return <ProblemList tab={tab} problems={problems} onPick={({ headlineId }) => tab.editor.reveal(headlineId)} />;
}

const CONTENTS: Record<PanelView, ComponentType<{ tab: Tab }>> = {
  problems: Problems,
  pageTable: PageTable,
  output: Output,
};

const isView = (name: string): name is PanelView => name in PANEL_VIEWS;

export function SitePanel({ tab }: { tab: Tab }) {
  const { view } = usePanel();
  if (!view) return null;
  const Content = CONTENTS[view];
  const close = () => {
    usePanel.setState({ view: undefined });
    tab.editor.focus();
  };
  return (
    <Tabs.Root
      asChild
      value={view}
      onValueChange={(name) => isView(name) && usePanel.setState({ view: name })}
      onKeyDown={(event) => event.key === "Escape" && close()}
    >
      <section className="site-panel" aria-label="Site tools">
        <div className="site-panel-bar">
          <Tabs.List aria-label="Site tools">
            {Object.entries(PANEL_VIEWS).map(([name, label]) => (
              <Tabs.Trigger key={name} value={name}>
                {label}
              </Tabs.Trigger>
            ))}
          </Tabs.List>
          <IconButton label="Close panel" icon={X} onClick={close} />
        </div>
        <Tabs.Content className="site-panel-content" value={view}>
          <Content tab={tab} />
        </Tabs.Content>
      </section>
    </Tabs.Root>
  );
}
