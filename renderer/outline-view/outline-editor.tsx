/** The outline's pane: the breadcrumbs and search bars, the rows under them, and the list of completions. */

import { ArrowLeft, ArrowRight, ChevronRight } from "lucide-react";
import { useStore } from "zustand";
import { useShallow } from "zustand/react/shallow";
import { hoistTo } from "../../shared/editor/commands/hoisting";
import { shownText } from "../../shared/language/inline";
import type { Vocabulary } from "../../shared/language/page-table";
import type { Problem } from "../../shared/language/problem";
import { headlinesAlong, type Path } from "../../shared/outline/path";
import type { Editor } from "../editor/editor";
import { SearchBars } from "../find/search-bars";
import { canRunEditingCommand, runEditingCommand } from "../input/editing-commands";
import { Button, IconButton } from "../ui/button";
import { Completions } from "./completions";
import { Rows } from "./rows";
import "./outline-editor.css";

/** Further ancestors are left out. */
const MAX_CRUMBS = 5;

/**
 * The path to the hoisted headline. It is shown even with nothing hoisted, so that hoisting does not shift the outline.
 */
function Breadcrumbs({ editor }: { editor: Editor }) {
  const texts = useStore(
    editor.store,
    useShallow(({ outline, hoist }) => headlinesAlong(outline.root, hoist).map(({ text }) => text)),
  );
  const canGoBack = useStore(editor.store, () => canRunEditingCommand(editor, "back"));
  const canGoForward = useStore(editor.store, () => canRunEditingCommand(editor, "forward"));
  const crumbs = ["Top", ...texts]
    .map((text, depth) => ({ label: shownText(text).trim() || "Untitled", depth }))
    .filter(({ depth }) => depth === 0 || depth > texts.length - MAX_CRUMBS);
  const hoistAt = (depth: number) => {
    editor.run(editor.backForward.leaving(hoistTo(editor.state.hoist.slice(0, depth))));
    editor.focus();
  };
  return (
    <nav className="breadcrumbs" aria-label="Breadcrumbs">
      <IconButton
        label="Back"
        icon={ArrowLeft}
        disabled={!canGoBack}
        onClick={() => runEditingCommand(editor, "back")}
      />
      <IconButton
        label="Forward"
        icon={ArrowRight}
        disabled={!canGoForward}
        onClick={() => runEditingCommand(editor, "forward")}
      />
      <ol>
        {crumbs.map(({ label, depth }) => (
          <li key={depth}>
            {depth > 0 && <ChevronRight aria-hidden />}
            <Button kind="quiet" aria-current={depth === texts.length && "location"} onClick={() => hoistAt(depth)}>
              {label}
            </Button>
          </li>
        ))}
      </ol>
    </nav>
  );
}

interface OutlineEditorProps {
  editor: Editor;
  checksSpelling?: boolean;
  problems?: readonly Problem[];
  /** What completion offers at a headline. */
  vocabulary?(path: Path): Promise<Vocabulary>;
}

export function OutlineEditor({ editor, checksSpelling = true, problems, vocabulary }: OutlineEditorProps) {
  return (
    <div className="outline-editor">
      <div className="outline-header">
        <Breadcrumbs editor={editor} />
        <SearchBars editor={editor} />
      </div>
      <Rows editor={editor} checksSpelling={checksSpelling} problems={problems} />
      <Completions editor={editor} vocabulary={vocabulary} />
    </div>
  );
}
