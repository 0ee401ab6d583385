/** The Go to Headline dialog, which finds a headline by its words and puts the cursor on it. */

import { useMemo, useState } from "react";
import { bestMatches } from "../../shared/editor/lookup";
import type { Row } from "../../shared/editor/rows";
import { shownText } from "../../shared/language/inline";
import { attributeOf } from "../../shared/language/names";
import type { Editor } from "../editor/editor";
import { showDialog } from "../ui/dialog";
import { Picker, PickerItem } from "../ui/picker";
import "./go-to-headline.css";

const MAX_RESULTS = 50;
const MAX_ANCESTORS = 3;

function ancestry({ parent }: Row, count = MAX_ANCESTORS): string[] {
  if (!parent?.parent) return [];
  return count === 0 ? ["…"] : [...ancestry(parent, count - 1), shownText(parent.headline.text)];
}

function GoToHeadline({ editor, onClose }: { editor: Editor; onClose(): void }) {
  const [query, setQuery] = useState("");
  const rows = useMemo(() => bestMatches(editor.state.outline.root, query, MAX_RESULTS), [editor, query]);
  const go = ({ headline }: Row) => {
    onClose();
    editor.reveal(headline.id);
  };
  return (
    <Picker
      label="Go to Headline"
      placeholder="Go to headline"
      empty="No headline has these words."
      query={query}
      onQuery={setQuery}
      onClose={onClose}
    >
      {rows.map((row) => (
        <PickerItem key={row.headline.id} value={String(row.headline.id)} onPick={() => go(row)}>
          <span className="go-to-text">{shownText(row.headline.text)}</span> <small>{ancestry(row).join(" › ")}</small>{" "}
          <span className="go-to-type">{attributeOf(row.headline, "type")}</span>
        </PickerItem>
      ))}
    </Picker>
  );
}

export const showGoToHeadline = (editor: Editor): void =>
  showDialog((close) => <GoToHeadline editor={editor} onClose={close} />);
