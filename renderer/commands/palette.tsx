/** The command palette, which finds a command or a recent file by its name. */

import { useState } from "react";
import { flushSync } from "react-dom";
import { keysOf } from "../../shared/commands/keys";
import { type CommandId, fullLabel, rowsByMenu } from "../../shared/commands/table";
import { isMac, request } from "../ipc/bridge";
import { showDialog } from "../ui/dialog";
import { Keys } from "../ui/keys";
import { Picker, PickerItem } from "../ui/picker";
import { splitPath, useWorkspace } from "../workspace/tabs";
import { ranked } from "./ranking";

interface PaletteEntry {
  readonly value: string;
  readonly label: string;
  readonly context: string;
  readonly keys?: string;
  run(): unknown;
}

interface PaletteCommands {
  applies(id: CommandId): boolean;
  runCommand(id: CommandId): unknown;
}

function entries({ applies, runCommand }: PaletteCommands): PaletteEntry[] {
  const rows = rowsByMenu().flatMap(([, rows]) => rows);
  const commands = rows
    .filter(({ id }) => id !== "palette" && applies(id))
    .map((row) => ({
      value: row.id,
      label: fullLabel(row),
      context: row.menu,
      keys: keysOf(row, isMac)[0],
      run: () => runCommand(row.id),
    }));
  const files = useWorkspace.getState().recentFiles.map((file) => {
    const { folder, name } = splitPath(file);
    return {
      value: file,
      label: `Open ${name}`,
      context: folder,
      run: () => request("document:open", { files: [file] }),
    };
  });
  return [...commands, ...files];
}

export function showPalette(commands: PaletteCommands): void {
  const [all, opener] = [entries(commands), document.activeElement];
  showDialog((close) => {
    // A command acts on what has the focus, so it runs once the palette has gone and the focus is back.
    const pick = ({ run }: PaletteEntry) => {
      flushSync(close);
      if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
      run();
    };
    return <Palette all={all} onPick={pick} onClose={close} />;
  });
}

function Palette({
  all,
  onPick,
  onClose,
}: {
  all: readonly PaletteEntry[];
  onPick(entry: PaletteEntry): void;
  onClose(): void;
}) {
  const [query, setQuery] = useState("");
  return (
    <Picker
      label="Command Palette"
      placeholder="Type a command"
      empty="No command matches."
      query={query}
      onQuery={setQuery}
      onClose={onClose}
    >
      {ranked(all, query).map((entry) => (
        <PickerItem key={entry.value} value={entry.value} onPick={() => onPick(entry)}>
          <span>{entry.label}</span>
          <small>{entry.context}</small>
          {entry.keys && <Keys keys={entry.keys} />}
        </PickerItem>
      ))}
    </Picker>
  );
}
