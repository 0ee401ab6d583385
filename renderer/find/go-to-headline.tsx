import { Command } from "cmdk";
import { Dialog } from "radix-ui";
import { useMemo, useState } from "react";
import { attributeOf } from "../../shared/language/names";
import { shownText } from "../../shared/outline/inline";
import { bestMatches } from "../../shared/outline/lookup";
import type { Row } from "../../shared/outline/rows";
import type { Editor } from "../editor/editor";
import { Modal } from "../ui/dialog";
import { showDialog } from "../ui/dialogs";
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
    <Modal className="go-to dialog-medium" onClose={onClose}>
      <Dialog.Title className="visually-hidden">Go to Headline</Dialog.Title>
      <Command label="Go to headline" shouldFilter={false} vimBindings={false} loop>
        <Command.Input placeholder="Go to headline" value={query} onValueChange={setQuery} />
        <Command.List label="Headlines" hidden={rows.length === 0} tabIndex={0}>
          {rows.map((row) => (
            <Command.Item key={row.headline.id} value={String(row.headline.id)} onSelect={() => go(row)}>
              <span>{shownText(row.headline.text)}</span> <small>{ancestry(row).join(" › ")}</small>{" "}
              <em>{attributeOf(row.headline, "type")}</em>
            </Command.Item>
          ))}
        </Command.List>
        {rows.length === 0 && <p role="status">No headline has these words.</p>}
      </Command>
    </Modal>
  );
}

export const showGoToHeadline = (editor: Editor): void =>
  showDialog((close) => <GoToHeadline editor={editor} onClose={close} />);
