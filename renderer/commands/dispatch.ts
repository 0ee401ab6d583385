import { COMMANDS, type CommandId, findCommand, fullLabel } from "../../shared/commands/table";
import type { CommandStates } from "../../shared/ipc/window";
import { isDialogOpen } from "../ui/dialog";
import { showError } from "../ui/dialogs";
import { handlerOf } from "./handlers";

/** What still makes sense while a dialog holds the window. */
const IN_DIALOGS: ReadonlySet<CommandId> = new Set(["undo", "redo", "cut", "copy", "paste", "selectAll", "quit"]);

/** Whether the command would apply once any dialog has closed. */
export const applies = (id: CommandId): boolean => handlerOf(id).enabled?.() ?? true;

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
