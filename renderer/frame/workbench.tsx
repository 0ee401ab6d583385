import { OutlineEditor } from "../editor/outline-editor";
import { useLayout } from "../workspace/layout";
import type { Tab } from "../workspace/store";
import { Splitter } from "./splitter";
import "./workbench.css";

/** The outline, and beside it the preview. */
export function Workbench({ tab }: { tab: Tab }) {
  const { showsPreview, split, checksSpelling } = useLayout();
  return (
    <div className="workbench">
      <div className="workbench-writing" style={{ flexGrow: showsPreview ? split : 1 }}>
        <div className="workbench-outline" data-pane="outline">
          <OutlineEditor editor={tab.editor} checksSpelling={checksSpelling} />
        </div>
      </div>
      {showsPreview && (
        <>
          <Splitter />
          <section className="workbench-preview" aria-label="Site preview" data-pane style={{ flexGrow: 1 - split }} />
        </>
      )}
    </div>
  );
}
