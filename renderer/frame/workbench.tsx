import { OutlineEditor } from "../editor/outline-editor";
import { PreviewPane } from "../preview/preview-pane";
import { SitePanel } from "../site/site-panel";
import { useSite } from "../site/use-site";
import { useLayout } from "../workspace/layout";
import type { Tab } from "../workspace/store";
import { Splitter } from "./splitter";
import "./workbench.css";

/** The outline, and beside it the preview. */
export function Workbench({ tab }: { tab: Tab }) {
  const { showsPreview, split, checksSpelling } = useLayout();
  const site = useSite(tab);
  return (
    <div className="workbench">
      <div className="workbench-writing" style={{ flexGrow: showsPreview ? split : 1 }}>
        <div className="workbench-outline" data-pane="outline">
          <OutlineEditor editor={tab.editor} checksSpelling={checksSpelling} {...site} />
        </div>
        <SitePanel tab={tab} />
      </div>
      {showsPreview && (
        <>
          <Splitter />
          <section className="workbench-preview" aria-label="Site preview" data-pane style={{ flexGrow: 1 - split }}>
            <PreviewPane tab={tab} />
          </section>
        </>
      )}
    </div>
  );
}
