import type { Vocabulary } from "../../shared/language/page-table";
import type { HeadlineId } from "../../shared/outline/headline";
import type { Path } from "../../shared/outline/path";
import { Breadcrumbs } from "./breadcrumbs";
import type { Editor } from "./editor";
import { Rows } from "./rows";
import "./outline-editor.css";

interface OutlineEditorProps {
  editor: Editor;
  checksSpelling?: boolean;
  problemIds?: ReadonlySet<HeadlineId>;
  /** What completion offers at a headline. */
  vocabulary?(path: Path): Promise<Vocabulary>;
}

export function OutlineEditor({ editor, checksSpelling = true, problemIds }: OutlineEditorProps) {
  return (
    <div className="outline-editor">
      <Breadcrumbs editor={editor} />
      <Rows editor={editor} checksSpelling={checksSpelling} problemIds={problemIds} />
    </div>
  );
}
