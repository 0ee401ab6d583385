import type { ExportSummary } from "../../shared/ipc/site";
import type { Problem } from "../../shared/language/problem";
import { counted } from "../../shared/wording";
import { request } from "../bridge";
import { ProblemList } from "../problems/problem-list";
import { Log } from "../scripting/output";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { showError } from "../ui/dialogs";
import type { Tab } from "../workspace/store";

function describe({ pages, written, unchanged, removed, spared, problems }: ExportSummary): string {
  const files = [`${counted(written, "file")} written`];
  if (unchanged > 0) files.push(`${unchanged.toLocaleString("en")} unchanged`);
  if (removed > 0) files.push(`${removed.toLocaleString("en")} removed`);
  if (spared.length > 0) files.push(`${spared.length.toLocaleString("en")} kept that somebody had edited there`);
  const trouble = problems.length > 0 ? `, with ${counted(problems.length, "problem")}` : "";
  return `Exported ${counted(pages, "page")}${trouble}: ${files.join(", ")}.`;
}

export function ExportResult({ tab, summary, onClose }: { tab: Tab; summary: ExportSummary; onClose(): void }) {
  const { folder, problems, log } = summary;
  const open = (what: "site" | "folder") => {
    onClose();
    request("site:open-export", { id: tab.id, what }).catch((error) =>
      showError(`The ${what} cannot be opened`, error),
    );
  };
  const goTo = ({ headlineId }: Problem) => {
    onClose();
    tab.editor.reveal(headlineId);
  };
  const actions = (
    <>
      <Button onClick={onClose}>Done</Button>
      <Button onClick={() => open("folder")}>Show Folder</Button>
      <Button kind="primary" autoFocus onClick={() => open("site")}>
        Open Site
      </Button>
    </>
  );
  return (
    <Dialog title="Export Site" description={describe(summary)} actions={actions} onClose={onClose}>
      <p className="export-notice">{folder}</p>
      {problems.length > 0 && <ProblemList tab={tab} problems={problems} onPick={goTo} />}
      {log.length > 0 && <Log lines={log} />}
    </Dialog>
  );
}
