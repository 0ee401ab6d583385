/** The Attributes dialog, which edits the selected headlines' attributes and shows the values that they inherit. */

import { Trash2 } from "lucide-react";
import { useId, useRef, useState } from "react";
import { nameKey } from "../../shared/language/names";
import type { PageTableEntry } from "../../shared/language/page-table";
import { BUILT_IN_TYPES } from "../../shared/language/types";
import type { Edit } from "../../shared/outline/edit";
import type { Attributes } from "../../shared/outline/headline";
import { headlineAt } from "../../shared/outline/path";
import { request } from "../ipc/bridge";
import { useReply } from "../ipc/use-reply";
import { cursorHeadlineRef } from "../site/session";
import { ValueTable } from "../site/value-table";
import { Button, IconButton } from "../ui/button";
import { FormDialog } from "../ui/dialog";
import { Field } from "../ui/field";
import type { Tab } from "../workspace/tabs";
import {
  type AttributeDraft,
  attributesOf,
  faultOf,
  isNamed,
  rowsOf,
  withBlankRow,
  withChanges,
  withValue,
} from "./draft";
import { nameSuggestions, valueSuggestions } from "./known-attributes";
import { SuggestingInput, type Suggestion } from "./suggesting-input";
import "./attributes-dialog.css";

interface TypePickerProps {
  type: string;
  /** May hold types that the outline's own templates and scripts define. */
  types: readonly string[];
  onChange(type: string): void;
}

function TypePicker({ type, types, onChange }: TypePickerProps) {
  const labels = new Map([["", { value: "", label: "None: part of its page, or a folder of pages" }]]);
  for (const [value, description] of Object.entries(BUILT_IN_TYPES))
    labels.set(value, { value, label: `${value}: ${description}` });
  for (const value of [...types, type]) {
    if (!labels.has(nameKey(value))) labels.set(nameKey(value), { value, label: value });
  }
  return (
    <Field label="Type">
      <select
        className="input"
        value={labels.get(nameKey(type))?.value}
        onChange={(event) => onChange(event.target.value)}
      >
        {[...labels.values()].map(({ value, label }) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
    </Field>
  );
}

interface AttributeRowProps {
  row: AttributeDraft;
  names: readonly Suggestion[];
  fault: string | undefined;
  /** Whether its value takes the focus when the row appears. */
  takesFocus: boolean;
  onChange(row: AttributeDraft): void;
  /** The blank row at the end cannot be deleted. */
  onDelete?(): void;
}

function AttributeRow({ row, names, fault, takesFocus, onChange, onDelete }: AttributeRowProps) {
  const faultId = useId();
  // A one-line field would drop the line breaks.
  const [hasLines] = useState(row.value.includes("\n"));
  const valueLabel = row.name ? `Value of ${row.name}` : "Value";
  return (
    <li className="attribute-row">
      <SuggestingInput
        aria-label={onDelete ? "Name" : "New attribute"}
        aria-invalid={fault !== undefined}
        aria-describedby={fault && faultId}
        placeholder="New attribute"
        value={row.name}
        suggestions={names}
        onChange={(name) => onChange({ ...row, name })}
      />
      {hasLines ? (
        <textarea
          className="input"
          aria-label={valueLabel}
          rows={3}
          value={row.value}
          onChange={(event) => onChange({ ...row, value: event.target.value })}
        />
      ) : (
        <SuggestingInput
          aria-label={valueLabel}
          placeholder="Value"
          autoFocus={takesFocus}
          value={row.value}
          suggestions={valueSuggestions(row.name)}
          onChange={(value) => onChange({ ...row, value })}
        />
      )}
      {onDelete && <IconButton label={`Delete ${row.name || "attribute"}`} icon={Trash2} onClick={onDelete} />}
      {fault && (
        <small id={faultId} role="alert">
          {fault}
        </small>
      )}
    </li>
  );
}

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
  const change = (changed: readonly AttributeDraft[]) => setRows(withBlankRow(changed));
  const focusField = (selector: string) => list.current?.querySelector<HTMLElement>(selector)?.focus();

  const remove = (row: AttributeDraft) => {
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
