/**
 * The table of every command, with its label, keys and menu. The menus, the palette, the shortcut sheet and the key
 * bindings are all built from it; what each command does is in renderer/commands.
 */

const MENU_NAMES = ["File", "Edit", "Outline", "Format", "View", "Go", "Site", "Window", "Help"] as const;
export type MenuName = (typeof MENU_NAMES)[number];

/**
 * Modifiers and one key, joined by `+`. `Mod` is Cmd on macOS and Ctrl elsewhere; the key is named as in an Electron
 * accelerator (`Up`, `Enter`, `F3`, `Plus`), and as it is printed on the keyboard without Shift (`Mod+Shift+.`). A
 * command on punctuation that some keyboards hide behind AltGr or Shift needs second keys, on a letter, digit or arrow.
 */
export type Keys = string;

/** One command of the table. */
export interface CommandRow<Id extends string = string> {
  readonly id: Id;
  readonly label: string;
  /** The key combinations that run it. Menus show the first. */
  readonly keys?: readonly Keys[];
  /** Replaces `keys` on macOS. */
  readonly macKeys?: readonly Keys[];
  readonly menu: MenuName;
  /** Rows of one group stand together, between separators. */
  readonly group: string;
  /** The label of the submenu that holds it. */
  readonly submenu?: string;
  /** Menus show a check mark, which its handler's `checked` sets. */
  readonly toggle?: boolean;
  /** Also in a headline's context menu. */
  readonly context?: boolean;
  /** Its keys count only while the focus is in the outline, because other controls have their own use for them. */
  readonly scope?: "outline";
  /** The browser carries it out and the page hears a DOM event, so its keys must be left alone. */
  readonly native?: "cut" | "copy" | "paste";
}

const history = { menu: "Edit", group: "History", scope: "outline" } as const;
const clipboard = { menu: "Edit", group: "Clipboard", context: true } as const;
const selecting = { menu: "Edit", group: "Selecting", scope: "outline" } as const;
const finding = { menu: "Edit", group: "Finding" } as const;
const adding = { menu: "Outline", group: "Adding" } as const;
const moving = { menu: "Outline", group: "Moving", scope: "outline" } as const;
const headline = { menu: "Outline", group: "Headlines", scope: "outline", context: true } as const;
const folding = { menu: "Outline", group: "Folding", scope: "outline" } as const;
const levels = { ...folding, submenu: "Fold to Level" } as const;
const formatting = { menu: "Format", group: "Formatting", scope: "outline" } as const;
const going = { menu: "Go", group: "Going" } as const;
const hoisting = { menu: "Go", group: "Hoisting", scope: "outline" } as const;

const EDITING_ROWS = [
  { ...history, id: "undo", label: "Undo", keys: ["Mod+Z"] },
  { ...history, id: "redo", label: "Redo", keys: ["Mod+Shift+Z", "Mod+Y"] },
  { ...clipboard, id: "cut", label: "Cut", keys: ["Mod+X"], native: "cut" },
  { ...clipboard, id: "copy", label: "Copy", keys: ["Mod+C"], native: "copy" },
  { ...clipboard, id: "paste", label: "Paste", keys: ["Mod+V"], native: "paste" },
  { ...selecting, id: "selectAll", label: "Select All", keys: ["Mod+A"] },
  { ...finding, id: "find", label: "Find…", keys: ["Mod+F"] },
  { ...finding, id: "replace", label: "Find and Replace…", keys: ["Mod+H"], macKeys: ["Mod+Alt+F"] },
  { ...finding, id: "findNext", label: "Find Next", keys: ["Mod+G", "F3"] },
  { ...finding, id: "findPrevious", label: "Find Previous", keys: ["Mod+Shift+G", "Shift+F3"] },
  { ...finding, id: "filter", label: "Filter…", keys: ["Mod+Shift+F"] },

  { ...adding, id: "newPage", label: "New Page", keys: ["Mod+Shift+N"] },
  { ...adding, id: "newPost", label: "New Post", keys: ["Mod+Shift+J"] },
  { ...moving, id: "indent", label: "Indent", keys: ["Tab", "Mod+R"] },
  { ...moving, id: "outdent", label: "Outdent", keys: ["Shift+Tab", "Mod+L"] },
  { ...moving, id: "moveUp", label: "Move Up", keys: ["Mod+Shift+Up", "Alt+Shift+Up", "Mod+U"] },
  { ...moving, id: "moveDown", label: "Move Down", keys: ["Mod+Shift+Down", "Alt+Shift+Down", "Mod+D"] },
  {
    ...moving,
    id: "promote",
    label: "Promote Subs",
    keys: ["Mod+[", "Alt+Shift+Left"],
    macKeys: ["Mod+[", "Mod+Alt+Left"],
  },
  {
    ...moving,
    id: "demote",
    label: "Demote Following",
    keys: ["Mod+]", "Alt+Shift+Right"],
    macKeys: ["Mod+]", "Mod+Alt+Right"],
  },
  { ...headline, id: "toggleDone", label: "Mark Done", keys: ["Mod+Enter"] },
  { ...headline, id: "editNote", label: "Edit Note", keys: ["Mod+Shift+Enter"] },
  { ...headline, id: "toggleComment", label: "Comment", keys: ["Mod+\\", "Mod+Shift+K"] },
  { ...headline, id: "duplicate", label: "Duplicate", keys: ["Mod+Shift+D"] },
  { ...headline, id: "sort", label: "Sort" },
  { ...headline, id: "deleteHeadlines", label: "Delete Headline", keys: ["Mod+Shift+Backspace"] },
  { ...folding, id: "fold", label: "Fold", keys: ["Mod+Up"] },
  { ...folding, id: "unfold", label: "Unfold", keys: ["Mod+Down"] },
  { ...folding, id: "toggleFold", label: "Fold or Unfold", keys: ["Mod+.", "Mod+J"] },
  {
    ...folding,
    id: "foldAll",
    label: "Fold All",
    keys: ["Mod+Shift+,", "Alt+Shift+1"],
    macKeys: ["Mod+Shift+,", "Mod+Alt+1"],
  },
  {
    ...folding,
    id: "unfoldAll",
    label: "Unfold All",
    keys: ["Mod+Shift+.", "Alt+Shift+9"],
    macKeys: ["Mod+Shift+.", "Mod+Alt+9"],
  },
  { ...levels, id: "foldToLevel2", label: "Show 2 Levels", keys: ["Alt+Shift+2"], macKeys: ["Mod+Alt+2"] },
  { ...levels, id: "foldToLevel3", label: "Show 3 Levels", keys: ["Alt+Shift+3"], macKeys: ["Mod+Alt+3"] },
  { ...levels, id: "foldToLevel4", label: "Show 4 Levels", keys: ["Alt+Shift+4"], macKeys: ["Mod+Alt+4"] },

  { ...formatting, id: "bold", label: "Bold", keys: ["Mod+B"] },
  { ...formatting, id: "italic", label: "Italic", keys: ["Mod+I"] },
  { ...formatting, id: "code", label: "Code", keys: ["Mod+Shift+C"] },
  { ...formatting, id: "link", label: "Link", keys: ["Mod+K"] },

  { ...going, id: "goToHeadline", label: "Go to Headline…", keys: ["Mod+P"] },
  { ...going, id: "follow", label: "Open Link or Include", keys: ["Alt+Enter"], scope: "outline", context: true },
  { ...hoisting, id: "hoist", label: "Hoist", keys: ["Alt+."], macKeys: ["Mod+Alt+Down"], context: true },
  { ...hoisting, id: "dehoist", label: "Dehoist", keys: ["Alt+,"], macKeys: ["Mod+Alt+Up"] },
  { ...hoisting, id: "back", label: "Back", keys: ["Alt+Left"], macKeys: ["Mod+Ctrl+Left"] },
  { ...hoisting, id: "forward", label: "Forward", keys: ["Alt+Right"], macKeys: ["Mod+Ctrl+Right"] },
] as const satisfies readonly CommandRow[];

export type EditingCommandId = (typeof EDITING_ROWS)[number]["id"];

export const EDITING_COMMANDS: readonly CommandRow<EditingCommandId>[] = EDITING_ROWS;

const EDITING_IDS: ReadonlySet<string> = new Set(EDITING_ROWS.map(({ id }) => id));

export const isEditingCommand = (id: string): id is EditingCommandId => EDITING_IDS.has(id);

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

const WINDOW_ROWS = [
  { ...opening, id: "new", label: "New", keys: ["Mod+N", "Mod+T"] },
  { ...examples, id: "newBlog", label: "Blog…" },
  { ...examples, id: "newDocs", label: "Documentation Site…" },
  { ...examples, id: "newMagazine", label: "Magazine…" },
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
  {
    ...textSize,
    id: "largerText",
    label: "Larger Text",
    keys: ["Mod+=", "Mod+Plus"],
    macKeys: ["Mod+=", "Mod+Plus", "Mod+Shift+="],
  },
  { ...textSize, id: "smallerText", label: "Smaller Text", keys: ["Mod+-"] },
  { ...textSize, id: "normalText", label: "Normal Text Size", keys: ["Mod+0"] },

  { ...tabs, id: "nextTab", label: "Next Tab", keys: ["Ctrl+Tab", "Ctrl+PageDown"] },
  { ...tabs, id: "previousTab", label: "Previous Tab", keys: ["Ctrl+Shift+Tab", "Ctrl+PageUp"] },
  { ...tabs, id: "moveTabRight", label: "Move Tab Right", keys: ["Ctrl+Shift+PageDown"] },
  { ...tabs, id: "moveTabLeft", label: "Move Tab Left", keys: ["Ctrl+Shift+PageUp"] },

  { ...help, id: "manual", label: "Wedge Manual", keys: ["F1"] },
  { ...help, id: "shortcuts", label: "Keyboard Shortcuts", keys: ["Mod+/", "Shift+F1"] },
  { ...help, id: "about", label: "About Wedge" },
] as const satisfies readonly CommandRow[];

/** These end the File menu, so they stand last in the table. */
const CLOSING_ROWS = [
  { ...closing, id: "closeTab", label: "Close Tab", keys: ["Mod+W"] },
  { ...closing, id: "quit", label: "Quit", keys: ["Mod+Q"] },
] as const satisfies readonly CommandRow[];

export type WindowCommandId = (typeof WINDOW_ROWS | typeof CLOSING_ROWS)[number]["id"];

const publishing = { menu: "File", group: "Publishing" } as const;
const designing = { menu: "Site", group: "Designing" } as const;
const describing = { menu: "Site", group: "Describing" } as const;
const previewing = { menu: "Site", group: "Previewing" } as const;
const inspecting = { menu: "Site", group: "Inspecting" } as const;

const SITE_ROWS = [
  { ...publishing, id: "exportSite", label: "Export Site…", keys: ["Mod+Shift+E"] },
  { ...publishing, id: "publish", label: "Publish…", keys: ["Mod+Shift+O"] },
  { ...publishing, id: "publishSettings", label: "Publishing Settings…" },

  { ...designing, id: "design", label: "Design", keys: ["Mod+Shift+Y"], toggle: true },
  { ...designing, id: "copyTheme", label: "Copy Theme" },
  { ...designing, id: "copyTemplate", label: "Customize a Template…" },
  { ...describing, id: "editAttributes", label: "Attributes…", keys: ["Mod+E"], context: true },
  { ...describing, id: "pinAddress", label: "Pin Address", context: true },
  { ...describing, id: "siteSettings", label: "Site Settings…", keys: ["Mod+,"] },
  { ...describing, id: "upgradeEdition", label: "Upgrade to Edition 2…" },
  { ...previewing, id: "viewInBrowser", label: "View in Browser", keys: ["Mod+Shift+B"], context: true },
  { ...previewing, id: "goToAddress", label: "Go to Address", keys: ["Mod+Shift+L"] },
  { ...previewing, id: "previewAlone", label: "Preview Headline Alone", keys: ["Mod+Shift+A"], toggle: true },
  { ...previewing, id: "previewPhone", label: "Preview at Phone Width", toggle: true },
  { ...previewing, id: "previewDesktop", label: "Preview at Desktop Width", toggle: true },
  { ...previewing, id: "previewDark", label: "Preview in Dark", toggle: true },
  { ...previewing, id: "previewSource", label: "Preview Source", keys: ["Mod+Shift+H"], toggle: true },
  { ...previewing, id: "reloadPreview", label: "Reload Preview", keys: ["F5"] },
  { ...previewing, id: "allowNetwork", label: "Allow Network for This Outline", toggle: true },
  { ...inspecting, id: "showProblems", label: "Problems", keys: ["Mod+Shift+M"], toggle: true },
  { ...inspecting, id: "nextProblem", label: "Next Problem", keys: ["F8"] },
  { ...inspecting, id: "showPageTable", label: "Page Table", toggle: true },
  { ...inspecting, id: "showOutput", label: "Script Output", toggle: true },
  { ...inspecting, id: "quickScript", label: "Quick Script…", keys: ["Mod+;", "Mod+Shift+X"] },
] as const satisfies readonly CommandRow[];

export type SiteCommandId = (typeof SITE_ROWS)[number]["id"];

export type CommandId = EditingCommandId | WindowCommandId | SiteCommandId;

/** Every command. Within a menu, groups stand in the order of their first rows here. */
export const COMMANDS: readonly CommandRow<CommandId>[] = [
  ...EDITING_ROWS,
  ...WINDOW_ROWS,
  ...SITE_ROWS,
  ...CLOSING_ROWS,
];

export const findCommand = (id: string): CommandRow<CommandId> | undefined => COMMANDS.find((row) => row.id === id);

/** The label for where the row stands outside its submenu, as in the palette. */
export const fullLabel = ({ label, submenu }: CommandRow): string => (submenu ? `${submenu}: ${label}` : label);

/** Groups the rows by a key, in the order in which the keys first appear. */
export function groupRows<Row extends CommandRow>(rows: readonly Row[], keyOf: (row: Row) => string) {
  const groups = new Map<string, Row[]>();
  for (const row of rows) groups.set(keyOf(row), [...(groups.get(keyOf(row)) ?? []), row]);
  return [...groups];
}

/** Each menu that has rows, in the menu bar's order. */
export function rowsByMenu(): [MenuName, CommandRow<CommandId>[]][] {
  return MENU_NAMES.flatMap((name) => {
    const rows = COMMANDS.filter(({ menu }) => menu === name);
    return rows.length > 0 ? [[name, rows]] : [];
  });
}
