import { Check, CircleDashed, Ellipsis, type LucideIcon, TriangleAlert } from "lucide-react";
import { isObstacle, type SaveState } from "../../shared/ipc/documents";
import { runCommand } from "../commands/dispatch";
import { ProblemsStatus } from "../problems/problems-status";
import type { Tab } from "../workspace/store";
import { StatusButton } from "./status-button";
import { WordCount } from "./word-count";
import "./status-bar.css";

const LOOKS: Partial<Record<SaveState["kind"], [LucideIcon, string]>> = {
  saved: [Check, "Saved"],
  saving: [Ellipsis, "Saving"],
  untitled: [CircleDashed, "Not in a file yet"],
};

export function StatusBar({ tab }: { tab: Tab }) {
  const [Icon, words] = LOOKS[tab.save.kind] ?? [TriangleAlert, "Not saved"];
  return (
    <footer className="status-bar" data-pane>
      <StatusButton
        data-save={isObstacle(tab.save) ? "obstructed" : tab.save.kind}
        title={tab.file ? "Version History" : "Save As"}
        onClick={() => runCommand(tab.file ? "versionHistory" : "saveAs")}
      >
        <Icon aria-hidden />
        {words}
      </StatusButton>
      <ProblemsStatus tab={tab} />
      <WordCount key={tab.id} editor={tab.editor} />
    </footer>
  );
}
