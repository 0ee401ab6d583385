import { type CommandRow, MENU_NAMES, type MenuName } from "./command";
import { EDITING_COMMANDS, type EditingCommandId } from "./editing";
import { SITE_COMMANDS, type SiteCommandId } from "./site";
import { CLOSING_COMMANDS, WINDOW_COMMANDS, type WindowCommandId } from "./window";

export type CommandId = EditingCommandId | WindowCommandId | SiteCommandId;

/** Every command. Within a menu, groups stand in the order of their first rows here. */
export const COMMANDS: readonly CommandRow<CommandId>[] = [
  ...EDITING_COMMANDS,
  ...WINDOW_COMMANDS,
  ...SITE_COMMANDS,
  ...CLOSING_COMMANDS,
];

export const findCommand = (id: string): CommandRow<CommandId> | undefined => COMMANDS.find((row) => row.id === id);

/** The label for where the row stands outside its submenu, as in the palette. */
export const fullLabel = ({ label, submenu }: CommandRow): string => (submenu ? `${submenu}: ${label}` : label);

/** The rows under each key, in the order in which the keys first appear. */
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
