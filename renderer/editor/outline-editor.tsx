import type { Vocabulary } from "../../shared/language/page-table";
import type { Problem } from "../../shared/language/problem";
import type { Path } from "../../shared/outline/path";
import { SearchBars } from "../find/search-bars";
import { Breadcrumbs } from "./breadcrumbs";
import { Completions } from "./completions";
import type { Editor } from "./editor";
import { Rows } from "./rows";
import "./outline-editor.css";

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
