import { useEffect, useState } from "react";
import { messageOf } from "../../shared/errors";
import { readContent } from "../../shared/ipc/content";
import type { Version } from "../../shared/ipc/documents";
import { request } from "../bridge";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { showDialog, showError, tell } from "../ui/dialogs";
import type { Tab } from "../workspace/store";
import { compare } from "./lines";
import { VersionView } from "./version-view";
import "./history-dialog.css";

const REASONS: Readonly<Record<Version["reason"], string>> = {
  opened: "As it was opened",
  edited: "While you were editing",
  outside: "At a change by another program",
  replaced: "Before it was replaced",
  discarded: "Closed without saving",
};

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "medium" });

type Comparison = ReturnType<typeof compare>;

export async function showHistory(tab: Tab): Promise<void> {
  const versions = await request("document:versions", { id: tab.id });
  if (versions.length > 0) showDialog((close) => <HistoryDialog tab={tab} versions={versions} onClose={close} />);
  else await tell("Version History", `${tab.name} has no earlier versions yet. Wedge keeps them as you edit.`);
}

function useComparison({ id, editor }: Tab, time: number): Comparison | string | undefined {
  const [result, setResult] = useState<Comparison | string>();
  useEffect(() => {
    let isWanted = true;
    request("document:version", { id, time })
      .then((bytes) => compare(readContent(bytes).outline.root, editor.store.getState().outline.root))
      .catch((error: unknown) => `This version cannot be read: ${messageOf(error)}`)
      .then((outcome) => isWanted && setResult(outcome));
    return () => {
      isWanted = false;
    };
  }, [id, editor, time]);
  return result;
}

function summaryOf({ lines, added }: Comparison): string {
  const gone = lines.filter(({ isGone }) => isGone).length;
  if (gone > 0)
    return `Marked: the ${gone === 1 ? "headline that has" : `${gone} headlines that have`} changed or gone since.`;
  return added > 0
    ? `${added} ${added === 1 ? "headline has" : "headlines have"} been added since.`
    : "It has the same headlines as now.";
}

function HistoryDialog({ tab, versions, onClose }: { tab: Tab; versions: readonly Version[]; onClose(): void }) {
  const [time, setTime] = useState(versions[0]?.time ?? 0);
  const comparison = useComparison(tab, time);
  const restore = () => {
    onClose();
    request("document:restore", { id: tab.id, time }).catch((error) => showError("It cannot be restored", error));
  };
  const actions = (
    <>
      <p className="history-summary">{typeof comparison === "object" ? summaryOf(comparison) : comparison}</p>
      <Button onClick={onClose}>Cancel</Button>
      <Button kind="primary" disabled={typeof comparison !== "object"} onClick={restore}>
        Restore
      </Button>
    </>
  );
  return (
    <Dialog title="Version History" description={tab.name} size="large" actions={actions} onClose={onClose}>
      <div className="history">
        <div className="history-versions" role="radiogroup" aria-label="Versions">
          {versions.map((version) => (
            <label key={version.time}>
              <input
                type="radio"
                name="version"
                checked={version.time === time}
                onChange={() => setTime(version.time)}
              />
              {WHEN.format(version.time)}
              <small>{REASONS[version.reason]}</small>
            </label>
          ))}
        </div>
        <VersionView lines={typeof comparison === "object" ? comparison.lines : NO_LINES} />
      </div>
    </Dialog>
  );
}

const NO_LINES: Comparison["lines"] = [];
