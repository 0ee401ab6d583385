import { nameKey } from "../../shared/language/names";
import { BUILT_IN_TYPES } from "../../shared/language/types";
import { Field } from "../ui/field";

interface Props {
  type: string;
  /** May hold types that the outline's own templates and scripts define. */
  types: readonly string[];
  onChange(type: string): void;
}

export function TypePicker({ type, types, onChange }: Props) {
  const labels = new Map([["", { value: "", label: "None: part of its page, or a folder of pages" }]]);
  for (const [value, hint] of Object.entries(BUILT_IN_TYPES)) labels.set(value, { value, label: `${value}: ${hint}` });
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
