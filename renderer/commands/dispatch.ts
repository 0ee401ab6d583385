/** Runs a command by its id, and says which commands are enabled and checked. */

import {
  COMMANDS,
  type CommandId,
  type EditingCommandId,
  findCommand,
  fullLabel,
  isEditingCommand,
} from "../../shared/commands/table";
import type { CommandStates, WindowAction } from "../../shared/ipc/window";
import { canRunEditingCommand, runEditingCommand } from "../input/editing-commands";
import { request } from "../ipc/bridge";
import { isDialogOpen, showError } from "../ui/dialog";
import { type CommandHandler, onTab } from "./handler";
import { showPalette } from "./palette";
import { siteHandlers } from "./site-handlers";
import { windowHandlers } from "./window-handlers";

const act = (action: WindowAction): CommandHandler => ({ run: () => request("window:act", { action }) });

const isInPlainField = () => document.activeElement?.matches("input, textarea") ?? false;

function editingHandler(id: EditingCommandId): CommandHandler {
  if (id === "cut" || id === "copy" || id === "paste") return act(id);
  if ((id === "undo" || id === "redo" || id === "selectAll") && isInPlainField()) return act(id);
  return onTab(
    ({ editor }) => runEditingCommand(editor, id),
    ({ editor }) => canRunEditingCommand(editor, id),
  );
}

const palette: CommandHandler = { run: () => showPalette({ applies, runCommand }) };
const handlers = { ...windowHandlers, ...siteHandlers, palette };

const handlerOf = (id: CommandId): CommandHandler => (isEditingCommand(id) ? editingHandler(id) : handlers[id]);

/** The commands that stay enabled while a dialog is open. */
const IN_DIALOGS: ReadonlySet<CommandId> = new Set(["undo", "redo", "cut", "copy", "paste", "selectAll", "quit"]);

/** Whether the command would apply once any dialog has closed. */
const applies = (id: CommandId): boolean => handlerOf(id).enabled?.() ?? true;

export const isEnabled = (id: CommandId, isInDialog = isDialogOpen()): boolean =>
  (IN_DIALOGS.has(id) || !isInDialog) && applies(id);

export async function runCommand(id: CommandId): Promise<void> {
  try {
    if (isEnabled(id)) await handlerOf(id).run();
  } catch (error) {
    const row = findCommand(id);
    await showError(`${row ? fullLabel(row).replace("…", "") : id} did not work`, error);
  }
}

export function commandStates(): CommandStates {
  const isInDialog = isDialogOpen();
  const stateOf = (id: CommandId) => ({ enabled: isEnabled(id, isInDialog), checked: handlerOf(id).checked?.() });
  return Object.fromEntries(COMMANDS.map(({ id }) => [id, stateOf(id)]));
}
