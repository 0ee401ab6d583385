import type { CommandRow } from "./command";

const opening = { menu: "File", group: "Opening" } as const;
const examples = { ...opening, submenu: "New from Example" } as const;
const saving = { menu: "File", group: "Saving" } as const;
const importing = { menu: "File", group: "Converting", submenu: "Import" } as const;
const exporting = { menu: "File", group: "Converting", submenu: "Export" } as const;
const closing = { menu: "File", group: "Closing" } as const;
const panes = { menu: "View", group: "Window" } as const;
const textSize = { menu: "View", group: "Text Size" } as const;
const tabs = { menu: "Window", group: "Tabs" } as const;
const help = { menu: "Help", group: "Help" } as const;

const ROWS = [
  { ...opening, id: "new", label: "New", keys: ["Mod+N", "Mod+T"] },
  { ...examples, id: "newBlog", label: "Blog…" },
  { ...examples, id: "newDocs", label: "Documentation Site…" },
  { ...examples, id: "newTalk", label: "Talk…" },
  { ...examples, id: "newTour", label: "Tour of Wedge…" },
  { ...opening, id: "open", label: "Open…", keys: ["Mod+O"] },
  { ...saving, id: "save", label: "Save", keys: ["Mod+S"] },
  { ...saving, id: "saveAs", label: "Save As…", keys: ["Mod+Shift+S"] },
  { ...saving, id: "versionHistory", label: "Version History…" },
  { ...saving, id: "showInFolder", label: "Show in Folder" },
  { ...importing, id: "importText", label: "Markdown or Text…" },
  { ...importing, id: "importFolder", label: "Folder…" },
  { ...exporting, id: "exportMarkdown", label: "Markdown…" },
  { ...exporting, id: "exportText", label: "Indented Text…" },

  { menu: "Edit", group: "Spelling", id: "toggleSpelling", label: "Check Spelling", toggle: true },

  { ...panes, id: "palette", label: "Command Palette…", keys: ["Mod+Shift+P"] },
  { ...panes, id: "togglePreview", label: "Show Preview", keys: ["Mod+Shift+R"], toggle: true },
  { ...panes, id: "nextPane", label: "Focus Next Pane", keys: ["F6"] },
  { ...panes, id: "previousPane", label: "Focus Previous Pane", keys: ["Shift+F6"] },
  { ...panes, id: "toggleFullScreen", label: "Toggle Full Screen", keys: ["F11"], macKeys: ["Mod+Ctrl+F"] },
  { ...textSize, id: "largerText", label: "Larger Text", keys: ["Mod+=", "Mod+Shift+="] },
  { ...textSize, id: "smallerText", label: "Smaller Text", keys: ["Mod+-"] },
  { ...textSize, id: "normalText", label: "Normal Text Size", keys: ["Mod+0"] },

  { ...tabs, id: "nextTab", label: "Next Tab", keys: ["Ctrl+Tab", "Ctrl+PageDown"] },
  { ...tabs, id: "previousTab", label: "Previous Tab", keys: ["Ctrl+Shift+Tab", "Ctrl+PageUp"] },
  { ...tabs, id: "moveTabRight", label: "Move Tab Right", keys: ["Ctrl+Shift+PageDown"] },
  { ...tabs, id: "moveTabLeft", label: "Move Tab Left", keys: ["Ctrl+Shift+PageUp"] },

  { ...help, id: "manual", label: "Wedge Manual", keys: ["F1"] },
  { ...help, id: "shortcuts", label: "Keyboard Shortcuts", keys: ["Mod+/"] },
  { ...help, id: "about", label: "About Wedge" },
] as const satisfies readonly CommandRow[];

const CLOSING_ROWS = [
  { ...closing, id: "closeTab", label: "Close Tab", keys: ["Mod+W"] },
  { ...closing, id: "quit", label: "Quit", keys: ["Mod+Q"] },
] as const satisfies readonly CommandRow[];

export type WindowCommandId = (typeof ROWS | typeof CLOSING_ROWS)[number]["id"];

export const WINDOW_COMMANDS: readonly CommandRow<WindowCommandId>[] = ROWS;
/** These end the File menu, so they stand last in the table. */
export const CLOSING_COMMANDS: readonly CommandRow<WindowCommandId>[] = CLOSING_ROWS;
