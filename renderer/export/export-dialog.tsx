/** The Export Site dialog, which starts an export and shows its progress and its result. */

import { useEffect, useState } from "react";
import { messageOf } from "../../shared/errors";
import { EXPORT_STEPS, type ExportDestinations, type ExportProgress, type ExportSummary } from "../../shared/ipc/site";
import { countProblems, type Problem } from "../../shared/language/problem";
import { counted } from "../../shared/wording";
import { listen, request } from "../ipc/bridge";
import { goToProblem, ProblemList } from "../problems/problem-list";
import { Log } from "../scripting/output";
import { Button } from "../ui/button";
import { ask, Dialog, showError } from "../ui/dialog";
import { Note, ProgressBar } from "../ui/progress";
import type { Tab } from "../workspace/tabs";
import { type ChosenDestination, DestinationFields, NewProfile } from "./destination-fields";
import "./export-dialog.css";

function describe({ pages, written, unchanged, removed, spared, problems }: ExportSummary): string {
  const files = [`${counted(written, "file")} written`];
  if (unchanged > 0) files.push(`${unchanged.toLocaleString("en")} unchanged`);
  if (removed > 0) files.push(`${removed.toLocaleString("en")} removed`);
  if (spared.length > 0) files.push(`${spared.length.toLocaleString("en")} kept that somebody had edited there`);
  const trouble = problems.length > 0 ? `, with ${countProblems(problems)}` : "";
  return `Exported ${counted(pages, "page")}${trouble}: ${files.join(", ")}.`;
}

function ExportResult({ tab, summary, onClose }: { tab: Tab; summary: ExportSummary; onClose(): void }) {
  const { folder, problems, log } = summary;
  const open = (what: "site" | "folder") => {
    onClose();
    request("site:open-export", { id: tab.id, what }).catch((error) =>
      showError(`The ${what} cannot be opened`, error),
    );
  };
  const goTo = (problem: Problem) => {
    onClose();
    goToProblem(tab, problem);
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
      <Note>{folder}</Note>
      {problems.length > 0 && <ProblemList tab={tab} problems={problems} onPick={goTo} />}
      {log.length > 0 && <Log lines={log} />}
    </Dialog>
  );
}

function Progress({ tab }: { tab: Tab }) {
  const [progress, setProgress] = useState<ExportProgress>();
  useEffect(() => listen("site:export-progress", (event) => event.id === tab.id && setProgress(event.progress)), [tab]);
  const label = progress ? EXPORT_STEPS[progress.phase] : "Getting ready";
  const count = progress?.phase === "waiting" ? undefined : progress;
  const text = count && `${count.done.toLocaleString("en")} of ${count.total.toLocaleString("en")}`;
  return <ProgressBar label={label} count={count} text={text} />;
}

const confirmReplacing = (files: readonly string[]) =>
  ask({
    title: `Replace ${counted(files.length, "file")} that Wedge did not make?`,
    message: "Nothing has been written yet. If you go on, what these files hold now is lost.",
    details: files,
    choices: [
      { label: "Replace", value: true, kind: "danger" },
      { label: "Cancel", value: false },
    ],
  });

export function ExportDialog({ tab, offered, onClose }: { tab: Tab; offered: ExportDestinations; onClose(): void }) {
  const { id } = tab;
  const [options, setOptions] = useState(offered);
  const [destination, setDestination] = useState<ChosenDestination>({
    folder: options.folder,
    profile: options.profile,
  });
  const [isRunning, setRunning] = useState(false);
  const [notice, setNotice] = useState<{ text: string; isFailure?: boolean }>();
  const [summary, setSummary] = useState<ExportSummary>();
  const fail = (error: unknown) => setNotice({ text: messageOf(error), isFailure: true });

  async function chooseFolder(): Promise<boolean> {
    const folder = await request("site:choose-export-folder", { id });
    if (folder !== undefined) setDestination({ domain: destination.domain, folder });
    return folder !== undefined;
  }

  async function saveProfile(name: string): Promise<void> {
    await request("site:save-profile", { id, name, domain: destination.domain });
    setOptions(await request("site:export-options", { id }));
    setDestination({ folder: destination.folder, profile: name });
    setNotice({ text: `Saved in wedge.ini. On the command line, pass --profile ${name}.` });
  }

  async function write(force: boolean): Promise<void> {
    const { profile, domain } = destination;
    const outcome = await request("site:export", { id, choice: { profile, domain, force } });
    if (outcome.kind === "done") setSummary(outcome.summary);
    else if (outcome.kind === "cancelled") setNotice({ text: "The export was cancelled." });
    else if (await confirmReplacing(outcome.files)) await write(true);
  }

  async function start(): Promise<void> {
    if (isRunning || !(destination.profile || destination.folder || (await chooseFolder()))) return;
    setNotice(undefined);
    setRunning(true);
    await write(false).catch(fail);
    setRunning(false);
  }

  if (summary) return <ExportResult tab={tab} summary={summary} onClose={onClose} />;
  const cancel = isRunning ? () => void request("site:cancel-export", { id }) : onClose;
  const actions = (
    <>
      <Button onClick={cancel}>Cancel</Button>
      <Button kind="primary" type="submit" aria-disabled={isRunning} autoFocus>
        Export
      </Button>
    </>
  );
  return (
    <Dialog
      title="Export Site"
      description="Writes a folder that any web host can serve."
      actions={actions}
      onSubmit={start}
      onClose={cancel}
    >
      <fieldset className="export-fields" disabled={isRunning}>
        <DestinationFields options={options} value={destination} onChange={setDestination} onChoose={chooseFolder} />
        {tab.file && destination.folder && !destination.profile && (
          <NewProfile onSave={(name) => saveProfile(name).catch(fail)} />
        )}
      </fieldset>
      {isRunning && <Progress tab={tab} />}
      {notice && <Note role={notice.isFailure ? "alert" : "status"}>{notice.text}</Note>}
    </Dialog>
  );
}
