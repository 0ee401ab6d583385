import { useEffect, useState } from "react";
import { messageOf } from "../../shared/errors";
import type { ExportDestinations, ExportProgress, ExportSummary } from "../../shared/ipc/site";
import { counted } from "../../shared/wording";
import { listen, request } from "../bridge";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { ask } from "../ui/dialogs";
import type { Tab } from "../workspace/store";
import { type Destination, DestinationFields } from "./destination-fields";
import { ExportResult } from "./export-result";
import { NewProfile } from "./new-profile";
import "./export-dialog.css";

const PHASES = { rendering: "Rendering pages", thumbnails: "Making thumbnails", writing: "Writing files" };

function Progress({ tab }: { tab: Tab }) {
  const [progress, setProgress] = useState<ExportProgress>();
  useEffect(() => listen("site:export-progress", (event) => event.id === tab.id && setProgress(event.progress)), [tab]);
  const label = progress ? PHASES[progress.phase] : "Getting ready";
  return (
    <div className="export-progress">
      <span>{label}…</span>
      <span>{progress && `${progress.done.toLocaleString("en")} of ${progress.total.toLocaleString("en")}`}</span>
      <progress aria-label={label} value={progress?.done} max={progress?.total} />
    </div>
  );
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
  const [destination, setDestination] = useState<Destination>({ folder: options.folder, profile: options.profile });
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
      {notice && (
        <p className="export-notice" role={notice.isFailure ? "alert" : "status"}>
          {notice.text}
        </p>
      )}
    </Dialog>
  );
}
