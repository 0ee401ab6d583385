/**
 * Listens for the keys, menu items and context menus that run commands, and keeps the menus' enabled and checked states
 * current.
 */

import { isPressed, keysOf } from "../../shared/commands/keys";
import { COMMANDS, findCommand } from "../../shared/commands/table";
import { isMac, listen, request } from "../ipc/bridge";
import { activeTab, useWorkspace } from "../workspace/tabs";
import { commandStates, isEnabled, runCommand } from "./dispatch";

const MENU_DELAY_MILLISECONDS = 120;

/**
 * The commands whose keys work anywhere. The editor handles the keys of the outline's own commands, and the browser
 * those of the clipboard.
 */
const WINDOW_WIDE = COMMANDS.filter(({ scope, native }) => !scope && !native);

function onKeyDown(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing) return;
  const row = WINDOW_WIDE.find((row) => keysOf(row, isMac).some((keys) => isPressed(keys, event, isMac)));
  if (!row || !isEnabled(row.id)) return;
  event.preventDefault();
  void runCommand(row.id);
}

let timer: ReturnType<typeof setTimeout> | undefined;
let sent = "";

function updateMenusSoon(): void {
  clearTimeout(timer);
  timer = setTimeout(() => {
    const states = commandStates();
    if (JSON.stringify(states) !== sent) void request("window:command-states", states);
    sent = JSON.stringify(states);
  }, MENU_DELAY_MILLISECONDS);
}

export function listenForCommands(): void {
  window.addEventListener("keydown", onKeyDown);
  listen("window:command", ({ id }) => {
    const row = findCommand(id);
    // Electron toggles an item's check mark on a click, whatever the command does, so the states must be sent again.
    sent = "";
    if (row) void runCommand(row.id).then(updateMenusSoon);
    updateMenusSoon();
  });

  let isOnHeadline = false;
  window.addEventListener("contextmenu", ({ target }) => {
    isOnHeadline = target instanceof Element && target.closest("[role=tree]") !== null;
  });
  listen("window:context-menu-wanted", () => {
    void request("window:context-menu", { isOnHeadline, states: commandStates() });
    isOnHeadline = false;
  });

  for (const type of ["keyup", "pointerup", "focusin", "focusout"]) {
    window.addEventListener(type, updateMenusSoon, { capture: true });
  }
  let stopWatchingEditor: (() => void) | undefined;
  useWorkspace.subscribe(() => {
    stopWatchingEditor?.();
    stopWatchingEditor = activeTab()?.editor.store.subscribe(updateMenusSoon);
    updateMenusSoon();
  });
}
