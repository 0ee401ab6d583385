/** The menu that a right click opens, with spelling suggestions and the commands that apply. */
import { type ContextMenuParams, Menu, type WebContents } from "electron";
import { COMMANDS } from "../../shared/commands/table";
import type { AppContext } from "./context";
import { type Item, itemGroups, literalLabel, separated } from "./menu-items";

function spellingItems(contents: WebContents, { misspelledWord, dictionarySuggestions }: ContextMenuParams): Item[] {
  if (!misspelledWord) return [];
  return [
    ...dictionarySuggestions.map((word) => ({
      label: literalLabel(word),
      click: () => contents.replaceMisspelling(word),
    })),
    { label: "Add to Dictionary", click: () => contents.session.addWordToSpellCheckerDictionary(misspelledWord) },
  ];
}

/** The menu takes two steps: Electron gives the spelling under the pointer, and then the page says whether a headline is there. */
export function serveContextMenu({ window, gateway }: AppContext): void {
  const contents = window.webContents;
  let click: ContextMenuParams | undefined;
  contents.on("context-menu", (_event, params) => {
    click = params;
    gateway.send("window:context-menu-wanted", undefined);
  });

  gateway.handle("window:context-menu", ({ isOnHeadline, states }) => {
    if (!click) return;
    const { isEditable, selectionText, x, y } = click;
    const rows = COMMANDS.filter(({ context, native }) =>
      isOnHeadline ? context : native && (isEditable || (native === "copy" && selectionText)),
    );
    const run = (id: string) => gateway.send("window:command", { id });
    const groups = itemGroups(rows, { isMac: process.platform === "darwin", states, run });
    const items = separated([spellingItems(contents, click), ...groups]);
    if (items.length > 0) Menu.buildFromTemplate(items).popup({ window, x, y });
  });
}
