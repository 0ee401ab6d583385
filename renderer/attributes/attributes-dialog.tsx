import { useRef, useState } from "react";
import type { PageTableEntry } from "../../shared/language/page-table";
import type { Edit } from "../../shared/outline/edit";
import type { Attributes } from "../../shared/outline/headline";
import { headlineAt } from "../../shared/outline/path";
import { request } from "../bridge";
import { cursorHeadlineRef } from "../site/session";
import { useReply } from "../site/use-reply";
import { ValueTable } from "../site/value-table";
import { Button } from "../ui/button";
import { FormDialog } from "../ui/dialog";
import type { Tab } from "../workspace/store";
import { AttributeRow } from "./attribute-row";
import { attributesOf, faultOf, isNamed, type Row, rowsOf, withBlankRow, withChanges, withValue } from "./draft";
import { nameSuggestions } from "./known-attributes";
import { TypePicker } from "./type-picker";
import "./attributes-dialog.css";

const MAX_QUOTED_LENGTH = 90;

/** Makes the same changes to every selected headline, as one step. */
function saveChanges({ editor }: Tab, before: Attributes, after: Attributes): void {
  const { root } = editor.state.outline;
  const edits = editor.selectedPaths().flatMap((path): Edit[] => {
    const current = headlineAt(root, path)?.attributes ?? {};
    const attributes = withChanges(current, before, after);
    return JSON.stringify(attributes) === JSON.stringify(current) ? [] : [{ kind: "attributes", path, attributes }];
  });
  if (edits.length > 0) editor.apply(edits);
}

function describe(text: string, others: number): string {
  const quoted = text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;
  return `${quoted || "An empty headline"}${others > 0 ? ` (changes apply to ${others} more as well)` : ""}`;
}

export function AttributesDialog({ tab, onClose }: { tab: Tab; onClose(): void }) {
  const [headlineRef] = useState(() => cursorHeadlineRef(tab));
  const [headline] = useState(() => headlineAt(tab.editor.state.outline.root, headlineRef.path));
  const [others] = useState(() => tab.editor.selectedPaths().length - 1);
  const original = headline?.attributes ?? {};
  const [rows, setRows] = useState(() => withBlankRow(rowsOf(original)));
  const [overridden, setOverridden] = useState<string>();
  const list = useRef<HTMLUListElement>(null);
  const table = useReply(() => request("site:page-table", { id: tab.id, headlineRef }), headlineRef).value ?? [];
  const vocabulary = useReply(() => request("site:vocabulary", { id: tab.id, headlineRef }), headlineRef).value;

  const isSet = (name: string) => rows.some((row) => isNamed(row, name));
  const inherited = table.filter(
    ({ name, value, origin, from }) =>
      value !== "" &&
      !isSet(name) &&
      from?.headlineId !== headlineRef.id &&
      (from !== undefined || origin === "settings"),
  );
  const names = nameSuggestions(inherited.map(({ name }) => name));
  const faults = rows.map((row) => faultOf(row, rows, original));
  const change = (changed: readonly Row[]) => setRows(withBlankRow(changed));
  const focusField = (selector: string) => list.current?.querySelector<HTMLElement>(selector)?.focus();

  const remove = (row: Row) => {
    focusField("li:last-child input");
    change(rows.filter((other) => other !== row));
  };
  const override = ({ name, value }: PageTableEntry) => {
    setOverridden(name);
    change(withValue(rows, name, value));
  };
  const save = () => {
    if (faults.some(Boolean)) return focusField('[aria-invalid="true"]');
    saveChanges(tab, original, attributesOf(rows));
    onClose();
  };

  return (
    <FormDialog
      title="Attributes"
      description={describe(headline?.text ?? "", others)}
      onSubmit={save}
      onClose={onClose}
    >
      <TypePicker
        type={rows.find((row) => isNamed(row, "type"))?.value ?? ""}
        types={vocabulary?.types ?? []}
        onChange={(type) => change(withValue(rows, "type", type))}
      />
      <ul ref={list} className="attribute-rows" aria-label="The headline's own">
        {rows.map((row, index) => (
          <AttributeRow
            key={row.key}
            row={row}
            names={names.filter(({ value }) => isNamed(row, value) || !isSet(value))}
            fault={faults[index]}
            takesFocus={row.name === overridden}
            onChange={(changed) => change(rows.map((other) => (other === row ? changed : other)))}
            onDelete={index < rows.length - 1 ? () => remove(row) : undefined}
          />
        ))}
      </ul>
      {inherited.length > 0 && (
        <ValueTable
          label="Inherited"
          entries={inherited}
          action={(entry) => (
            <Button kind="quiet" aria-label={`Override ${entry.name}`} onClick={() => override(entry)}>
              Override
            </Button>
          )}
        />
      )}
    </FormDialog>
  );
}
