/** The bar at the foot of the window, with the save state, the state of publishing, the number of problems and the word count. */

import {
  Check,
  CircleCheck,
  CircleDashed,
  CloudCheck,
  CloudUpload,
  Ellipsis,
  Lightbulb,
  type LucideIcon,
  TriangleAlert,
} from "lucide-react";
import { type ComponentProps, useEffect, useState } from "react";
import { isObstacle, type SaveState } from "../../shared/ipc/documents";
import { progressText } from "../../shared/ipc/publish";
import { countProblems } from "../../shared/language/problem";
import { headlineAt } from "../../shared/outline/path";
import { counted } from "../../shared/wording";
import { runCommand } from "../commands/dispatch";
import type { Editor } from "../editor/editor";
import { togglePanel, usePanel } from "../panel/site-panel";
import { usePublishing } from "../publish/publish-store";
import { useSession } from "../site/session";
import { keepFocus } from "../ui/button";
import type { Tab } from "../workspace/tabs";
import { countWords } from "./word-count";
import "./status-bar.css";

function StatusButton(props: ComponentProps<"button">) {
  return <button type="button" className="status-item" onMouseDown={keepFocus} {...props} />;
}

function ProblemsStatus({ tab }: { tab: Tab }) {
  const problems = useSession(tab, (state) => state.problems);
  const isOpen = usePanel(({ view }) => view === "problems");
  if (!problems) return null;
  const Calm = problems.length > 0 ? Lightbulb : CircleCheck;
  return (
    <StatusButton aria-expanded={isOpen} onClick={() => togglePanel("problems")}>
      {problems.some(({ hint }) => !hint) ? <TriangleAlert aria-hidden color="var(--warning)" /> : <Calm aria-hidden />}
      {countProblems(problems) || "No problems"}
    </StatusButton>
  );
}

function PublishStatus({ tab }: { tab: Tab }) {
  const { stage, progress, state } = usePublishing(tab);
  const item = (Icon: LucideIcon, words: string, look?: string) => (
    <StatusButton data-publish={look} onClick={() => runCommand("publish")}>
      <Icon aria-hidden />
      {words}
    </StatusButton>
  );
  if (stage?.kind === "failed") return item(TriangleAlert, "Publishing failed", "failed");
  if (stage?.kind === "sending") return item(CloudUpload, `Publishing… ${progress ? progressText(progress) : ""}`);
  if (state === "changed") return item(CloudUpload, "Unpublished changes", "changed");
  return state ? item(CloudCheck, "Published") : null;
}

const PAUSE_MILLISECONDS = 300;
/** The longest that counting may keep a key press waiting. */
const SLICE_MILLISECONDS = 5;

/** Counts the hoisted part of the outline, while the window has nothing else to do. */
function WordCount({ editor }: { editor: Editor }) {
  const [count, setCount] = useState<number>();
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let idle = 0;
    const work = () => {
      const { outline, hoist } = editor.store.getState();
      const end = performance.now() + SLICE_MILLISECONDS;
      const words = countWords(headlineAt(outline.root, hoist) ?? outline.root, () => performance.now() < end);
      if (words === undefined) idle = requestIdleCallback(work);
      else setCount(words);
    };
    const restart = () => {
      clearTimeout(timer);
      cancelIdleCallback(idle);
      timer = setTimeout(work, PAUSE_MILLISECONDS);
    };
    idle = requestIdleCallback(work);
    const unsubscribe = editor.store.subscribe(restart);
    return () => {
      unsubscribe();
      clearTimeout(timer);
      cancelIdleCallback(idle);
    };
  }, [editor]);

  const words = count === undefined ? "" : counted(count, "word");
  return <span className="status-item word-count">{words}</span>;
}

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
      <PublishStatus tab={tab} />
      <ProblemsStatus tab={tab} />
      <WordCount key={tab.id} editor={tab.editor} />
    </footer>
  );
}
