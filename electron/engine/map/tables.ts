import type { TableName } from "../../../shared/language/directive";
import { nameKey } from "../../../shared/language/names";
import { type Headline, perHeadline } from "../../../shared/outline/headline";
import type { Scope } from "./scope";

/** An entry's name, without the parameter list that a macro's may have. */
export const entryName = (entry: Headline): string => entry.text.replace(/\(.*$/s, "").trim();

const entriesByKey = perHeadline((table) => new Map(table.subs.map((entry) => [nameKey(entryName(entry)), entry])));

/** The innermost entry of this name. */
export function tableEntry(scope: Scope, table: TableName, name: string): Headline | undefined {
  let entry: Headline | undefined;
  for (const headline of scope.tables(table)) entry = entriesByKey(headline).get(nameKey(name)) ?? entry;
  return entry;
}

/** The tables of one name, merged entry by entry. */
export function tableEntries(scope: Scope, table: TableName): Headline[] {
  return [...new Map(scope.tables(table).flatMap((headline) => [...entriesByKey(headline)])).values()];
}
