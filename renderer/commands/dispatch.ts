/** Runs a command by its id, and says which commands are enabled and checked. */

import {
  COMMANDS,
  type CommandId,
  type CommandRow,
  type EditingCommandId,
  findCommand,
  fullLabel,
  isEditingCommand,
} from "../../shared/commands/table";
import type { CommandStates, WindowAction } from "../../shared/ipc/window";
import { panelUndoesOutline } from "../design/design-state";
import { canRunEditingCommand, runEditingCommand } from "../input/editing-commands";
import { isMac, request } from "../ipc/bridge";
import { isDialogOpen, showError } from "../ui/dialog";
import { activeTab } from "../workspace/tabs";
import { type CommandHandler, onTab } from "./handler";
import { showPalette } from "./palette";
import { siteHandlers } from "./site-handlers";
import { windowHandlers } from "./window-handlers";

const act = (action: WindowAction): CommandHandler => ({ run: () => request("window:act", { action }) });

/** On macOS a field gets Undo and Select All from the menu alone, and so does a field in the previewed page. */
const FIELDS = isMac ? "input, textarea, iframe" : "input, textarea";

const isForDesignPanel = (id: CommandId): boolean => (id === "undo" || id === "redo") && panelUndoesOutline();

/** Whether the command acts on the field that has the focus, instead of on the outline. */
const isForField = (id: CommandId): id is "undo" | "redo" | "selectAll" =>
  (id === "undo" || id === "redo" || id === "selectAll") && (document.activeElement?.matches(FIELDS) ?? false);

/**
 * The menus of macOS answer every key that they show, wherever the focus is, and a key cannot be told from a choice made
 * in the menu. So there they offer the outline's own commands only while the outline has the focus.
 */
export const menuOffers = ({ id, scope }: CommandRow<CommandId>): boolean =>
  !isMac || !scope || isForField(id) || isForDesignPanel(id) || (activeTab()?.editor.hasFocus() ?? false);

function editingHandler(id: EditingCommandId): CommandHandler {
  if (id === "cut" || id === "copy" || id === "paste") return act(id);
  if (isForField(id) && !isForDesignPanel(id)) return act(id);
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
  const stateOf = (row: CommandRow<CommandId>) => ({
    enabled: menuOffers(row) && isEnabled(row.id, isInDialog),
    checked: handlerOf(row.id).checked?.(),
  });
  return Object.fromEntries(COMMANDS.map((row) => [row.id, stateOf(row)]));
}
