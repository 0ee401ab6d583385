import { type EditingCommandId, isEditingCommand } from "../../shared/commands/editing";
import type { CommandId } from "../../shared/commands/table";
import type { WindowAction } from "../../shared/ipc/window";
import { request } from "../bridge";
import { canRunEditingCommand, runEditingCommand } from "../editor/commands";
import { siteHandlers } from "../site/handlers";
import { type Handler, onTab } from "./handler";
import { windowHandlers } from "./window-handlers";

const act = (action: WindowAction): Handler => ({ run: () => request("window:act", { action }) });

const isInPlainField = () => document.activeElement?.matches("input, textarea") ?? false;

function editingHandler(id: EditingCommandId): Handler {
  if (id === "cut" || id === "copy" || id === "paste") return act(id);
  if ((id === "undo" || id === "redo" || id === "selectAll") && isInPlainField()) return act(id);
  return onTab(
    ({ editor }) => runEditingCommand(editor, id),
    ({ editor }) => canRunEditingCommand(editor, id),
  );
}

const handlers = { ...windowHandlers, ...siteHandlers };

export const handlerOf = (id: CommandId): Handler => (isEditingCommand(id) ? editingHandler(id) : handlers[id]);
