/** Form controls with their labels, for dialogs. */

import { cloneElement, type ReactElement, type ReactNode, useId } from "react";
import "./field.css";

interface FieldProps {
  label: string;
  help?: ReactNode;
  /** One input, select or textarea, usually of the class `input`. */
  children: ReactElement<{ id?: string; "aria-describedby"?: string }>;
}

export function Field({ label, help, children }: FieldProps) {
  const id = useId();
  const helpId = help ? `${id}-help` : undefined;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {cloneElement(children, { id, "aria-describedby": helpId })}
      {help && <small id={helpId}>{help}</small>}
    </div>
  );
}

interface CheckboxProps {
  label: ReactNode;
  checked: boolean;
  onChange(checked: boolean): void;
}

export function Checkbox({ label, checked, onChange }: CheckboxProps) {
  return (
    <label className="checkbox">
      <input type="checkbox" checked={checked} onChange={(event) => onChange(event.target.checked)} />
      {label}
    </label>
  );
}
