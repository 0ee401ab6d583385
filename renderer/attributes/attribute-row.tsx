import { Trash2 } from "lucide-react";
import { useId, useState } from "react";
import { IconButton } from "../ui/button";
import type { Row } from "./draft";
import { valueSuggestions } from "./known-attributes";
import { SuggestingInput, type Suggestion } from "./suggesting-input";

interface Props {
  row: Row;
  names: readonly Suggestion[];
  fault: string | undefined;
  /** Whether its value takes the focus when the row appears. */
  takesFocus: boolean;
  onChange(row: Row): void;
  /** The blank row at the end cannot be deleted. */
  onDelete?(): void;
}

export function AttributeRow({ row, names, fault, takesFocus, onChange, onDelete }: Props) {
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
