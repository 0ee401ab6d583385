import { type KeyboardEvent, useState } from "react";
import { Button } from "../ui/button";
import { Field } from "../ui/field";

/** Offers to keep the destination under a name. It stands in the dialog's form, whose Enter would export. */
export function NewProfile({ onSave }: { onSave(name: string): void }) {
  const [name, setName] = useState<string>();
  if (name === undefined) {
    return (
      <Button className="export-new-profile" kind="quiet" onClick={() => setName("")}>
        Save as Profile…
      </Button>
    );
  }
  const save = () => name.trim() && onSave(name.trim());
  const saveOnEnter = (event: KeyboardEvent) => {
    if (event.key !== "Enter" || event.nativeEvent.isComposing) return;
    event.preventDefault();
    save();
  };
  return (
    <div className="export-row">
      <Field label="Name for these choices">
        <input
          className="input"
          ref={focusOnMount}
          spellCheck={false}
          value={name}
          onChange={(event) => setName(event.target.value)}
          onKeyDown={saveOnEnter}
        />
      </Field>
      <Button disabled={!name.trim()} onClick={save}>
        Save
      </Button>
    </div>
  );
}

const focusOnMount = (input: HTMLInputElement | null) => input?.focus();
