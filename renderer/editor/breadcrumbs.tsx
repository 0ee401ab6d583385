import { ArrowLeft, ArrowRight, ChevronRight } from "lucide-react";
import { useStore } from "zustand";
import { useShallow } from "zustand/react/shallow";
import { hoistTo } from "../../shared/editor/commands/hoisting";
import { shownText } from "../../shared/language/inline";
import { headlinesAlong } from "../../shared/outline/path";
import { Button, IconButton } from "../ui/button";
import { canRunEditingCommand, runEditingCommand } from "./commands";
import type { Editor } from "./editor";

/** Further ancestors are left out. */
const MAX_CRUMBS = 5;

/** Always there, so that hoisting does not shift the outline. */
export function Breadcrumbs({ editor }: { editor: Editor }) {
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
