export const MENU_NAMES = ["File", "Edit", "Outline", "Format", "View", "Go", "Site", "Window", "Help"] as const;
export type MenuName = (typeof MENU_NAMES)[number];

/**
 * Modifiers and one key, joined by `+`. `Mod` is Cmd on macOS and Ctrl elsewhere; the key is named as in an Electron
 * accelerator (`Up`, `Enter`, `F3`), and as it is printed on the keyboard without Shift (`Mod+Shift+.`).
 */
export type Keys = string;

/** One row of the table that builds the menus, the palette, the shortcut sheet and the key bindings. */
export interface CommandRow<Id extends string = string> {
  readonly id: Id;
  readonly label: string;
  /** Menus show the first. */
  readonly keys?: readonly Keys[];
  /** Stands in for `keys` on macOS. */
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
