/**
 * The fields of the Export Site dialog that choose a folder, a profile and a domain, and save them as a new profile.
 */

import { type KeyboardEvent, useState } from "react";
import type { ExportDestinations } from "../../shared/ipc/site";
import { Button } from "../ui/button";
import { Field } from "../ui/field";

export interface ChosenDestination {
  readonly folder?: string;
  /** A profile brings its own folder and domain. */
  readonly profile?: string;
  readonly domain?: string;
}

interface DestinationFieldsProps {
  options: ExportDestinations;
  value: ChosenDestination;
  onChange(value: ChosenDestination): void;
  onChoose(): void;
}

interface ChoiceProps {
  label: string;
  none: string;
  names: readonly string[];
  value: string | undefined;
  onChange(name: string | undefined): void;
}

function Choice({ label, none, names, value = "", onChange }: ChoiceProps) {
  if (names.length === 0) return null;
  return (
    <Field label={label}>
      <select className="input" value={value} onChange={(event) => onChange(event.target.value || undefined)}>
        <option value="">{none}</option>
        {names.map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
    </Field>
  );
}

export function DestinationFields({
  options: { profiles, domains },
  value,
  onChange,
  onChoose,
}: DestinationFieldsProps) {
  const profile = profiles.find(({ name }) => name === value.profile);
  const folder = profile?.folder ?? value.folder ?? "";
  return (
    <>
      <Choice
        label="Profile"
        none="None"
        names={profiles.map(({ name }) => name)}
        value={value.profile}
        onChange={(name) => onChange({ folder: value.folder, profile: name })}
      />
      <div className="export-row">
        <Field label="Folder">
          <input className="input" readOnly placeholder="None chosen yet" title={folder} value={folder} />
        </Field>
        <Button onClick={onChoose}>Choose…</Button>
      </div>
      <Choice
        label="Site"
        none="The whole outline"
        names={profile ? [] : domains}
        value={value.domain}
        onChange={(domain) => onChange({ ...value, domain })}
      />
    </>
  );
}

/** Offers to save the destination as a profile. It handles Enter itself, which would otherwise start the export. */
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
