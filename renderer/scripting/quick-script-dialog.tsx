/** The Quick Script dialog, which runs JavaScript against the previewed page and shows the result. */

import { type KeyboardEvent, useState } from "react";
import { messageOf } from "../../shared/errors";
import type { Evaluation } from "../../shared/ipc/site";
import { request } from "../ipc/bridge";
import { pageHeadlineRef, sessionOf, useSession } from "../site/session";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Field } from "../ui/field";
import type { Tab } from "../workspace/tabs";
import { Log } from "./output";

export function QuickScriptDialog({ tab, onClose }: { tab: Tab; onClose(): void }) {
  const source = useSession(tab, (state) => state.quickScript);
  const file = useSession(tab, ({ preview }) => preview?.page.file);
  const [result, setResult] = useState<Evaluation>();
  const [isRunning, setRunning] = useState(false);

  const run = async () => {
    if (isRunning) return;
    setRunning(true);
    const evaluation = request("site:evaluate", { id: tab.id, headlineRef: pageHeadlineRef(tab), source });
    setResult(await evaluation.catch((error) => ({ error: messageOf(error), log: [] })));
    setRunning(false);
  };
  const runOnEnter = (event: KeyboardEvent) => {
    if (event.key !== "Enter" || event.shiftKey || event.nativeEvent.isComposing) return;
    event.preventDefault();
    void run();
  };

  return (
    <Dialog
      title="Quick Script"
      description={`Runs JavaScript as a macro of ${file ? `/${file}` : "this page"} would. It changes nothing.`}
      actions={
        <Button kind="primary" type="submit">
          Run
        </Button>
      }
      onSubmit={run}
      onClose={onClose}
    >
      <Field label="Script" help="Enter runs it. Shift+Enter starts a new line.">
        <textarea
          className="input script-source"
          rows={5}
          placeholder="page.title"
          spellCheck={false}
          value={source}
          onChange={(event) => sessionOf(tab).setState({ quickScript: event.target.value })}
          onFocus={(event) => event.target.select()}
          onKeyDown={runOnEnter}
        />
      </Field>
      <output className="script-result" aria-label="Result" aria-busy={isRunning}>
        {result && result.log.length > 0 && <Log lines={result.log} />}
        {result && <pre data-failed={result.error !== undefined}>{result.error ?? result.value}</pre>}
      </output>
    </Dialog>
  );
}
