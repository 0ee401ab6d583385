import type { CommandRow } from "./command";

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

const ROWS = [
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
  { ...moving, id: "promote", label: "Promote Subs", keys: ["Mod+["] },
  { ...moving, id: "demote", label: "Demote Following", keys: ["Mod+]"] },
  { ...headline, id: "toggleDone", label: "Mark Done", keys: ["Mod+Enter"] },
  { ...headline, id: "editNote", label: "Edit Note", keys: ["Mod+Shift+Enter"] },
  { ...headline, id: "toggleComment", label: "Comment", keys: ["Mod+\\"] },
  { ...headline, id: "duplicate", label: "Duplicate", keys: ["Mod+Shift+D"] },
  { ...headline, id: "sort", label: "Sort" },
  { ...headline, id: "deleteHeadlines", label: "Delete Headline", keys: ["Mod+Shift+Backspace"] },
  { ...folding, id: "fold", label: "Fold", keys: ["Mod+Up"] },
  { ...folding, id: "unfold", label: "Unfold", keys: ["Mod+Down"] },
  { ...folding, id: "toggleFold", label: "Fold or Unfold", keys: ["Mod+."] },
  { ...folding, id: "foldAll", label: "Fold All", keys: ["Mod+Shift+,"] },
  { ...folding, id: "unfoldAll", label: "Unfold All", keys: ["Mod+Shift+."] },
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

export type EditingCommandId = (typeof ROWS)[number]["id"];

export const EDITING_COMMANDS: readonly CommandRow<EditingCommandId>[] = ROWS;

const IDS: ReadonlySet<string> = new Set(ROWS.map(({ id }) => id));

export const isEditingCommand = (id: string): id is EditingCommandId => IDS.has(id);
