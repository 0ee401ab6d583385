/** The dialog with a search field and a list that the command palette and Go to Headline share. */

import { Command } from "cmdk";
import { Search } from "lucide-react";
import { Dialog as Radix } from "radix-ui";
import type { ReactNode } from "react";
import { Modal } from "./dialog";
import "./picker.css";

interface PickerProps {
  label: string;
  placeholder: string;
  query: string;
  /** Shown when there are no items. */
  empty: string;
  onQuery(query: string): void;
  onClose(): void;
  /** The items that match the query, best first. */
  children: ReactNode;
}

/** A modal list that is narrowed by typing. */
export function Picker({ label, placeholder, query, empty, onQuery, onClose, children }: PickerProps) {
  return (
    <Modal className="dialog-medium picker" onClose={onClose}>
      <Radix.Title className="visually-hidden">{label}</Radix.Title>
      <Command label={label} shouldFilter={false} vimBindings={false} loop>
        <div className="picker-query">
          <Search aria-hidden />
          <Command.Input value={query} onValueChange={onQuery} placeholder={placeholder} />
        </div>
        <Command.List label="Matches">{children}</Command.List>
        <Command.Empty role="status">{empty}</Command.Empty>
      </Command>
    </Modal>
  );
}

export function PickerItem({ value, onPick, children }: { value: string; onPick(): void; children: ReactNode }) {
  return (
    <Command.Item value={value} onSelect={onPick}>
      {children}
    </Command.Item>
  );
}
