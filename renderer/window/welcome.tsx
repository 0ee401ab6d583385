/** The screen that the window shows while no outline is open, with ways to start and the recent files. */

import { keysOf } from "../../shared/commands/keys";
import { type CommandId, findCommand } from "../../shared/commands/table";
import { runCommand } from "../commands/dispatch";
import { isMac, request } from "../ipc/bridge";
import { Keys } from "../ui/keys";
import { splitPath, useWorkspace } from "../workspace/tabs";
import "./welcome.css";

const SHOWN_FILES = 7;

const STARTS: readonly [CommandId, string][] = [
  ["new", "New outline"],
  ["open", "Open a file"],
  ["newBlog", "Start a blog"],
  ["newDocs", "Start a documentation site"],
  ["newMagazine", "Start a magazine"],
  ["newTalk", "Start a talk"],
  ["newTour", "Take the tour"],
  ["manual", "Read the manual"],
];

function Start({ id, label }: { id: CommandId; label: string }) {
  const row = findCommand(id);
  const keys = row && keysOf(row, isMac)[0];
  return (
    <button type="button" onClick={() => runCommand(id)}>
      {label}
      {keys && <Keys keys={keys} />}
    </button>
  );
}

export function Welcome() {
  const files = useWorkspace((workspace) => workspace.recentFiles).slice(0, SHOWN_FILES);
  return (
    <main className="welcome">
      <div>
        <h1>Wedge</h1>
        <p>The outline is the website.</p>
        <div className="welcome-columns">
          <section>
            <h2>Start</h2>
            {STARTS.map(([id, label]) => (
              <Start key={id} id={id} label={label} />
            ))}
          </section>
          <section>
            <h2>Recent</h2>
            {files.length === 0 && <p>Outlines that you open are listed here.</p>}
            {files.map((file) => (
              <button key={file} type="button" title={file} onClick={() => request("document:open", { files: [file] })}>
                <span>{splitPath(file).name}</span>
                <small>{splitPath(splitPath(file).folder).name}</small>
              </button>
            ))}
          </section>
        </div>
      </div>
    </main>
  );
}
