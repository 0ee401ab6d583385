/** Reads the entries of `#macros`, `#filters` and the other script tables as JavaScript functions. */
import type { TableName } from "../../../shared/language/directive";
import { type Headline, perHeadline } from "../../../shared/outline/headline";
import { entryName, tableEntry } from "../map/scope";
import type { PageContext } from "../page/context";
import { headlinesByLine, joinLines, linesBelow } from "../tree/lines";
import type { Code } from "./sandbox/protocol";

/** A function that the author wrote, and where. */
export interface Script {
  /** How a problem's message starts: `The macro "greet"`. */
  readonly name: string;
  readonly code: Code;
  /** The headline of its parameters, then that of each line of its body. */
  readonly headlines: readonly [Headline, ...Headline[]];
}

export const functionCode = (parameters: string, body: string): Code => ({
  parameters,
  body,
  key: `${parameters}\0${body}`,
});

/** An entry's subs are the lines of a function's body. */
export function scriptOf(entry: Headline, name: string, parameters: string): Script {
  const lines = linesBelow(entry);
  return { name, code: functionCode(parameters, joinLines(lines)), headlines: [entry, ...headlinesByLine(lines)] };
}

const parametersOf = ({ text }: Headline) => /\((.*)\)/s.exec(text)?.[1]?.replace(/\s/g, " ") ?? "";

const entriesOf = (noun: string, parameters: (entry: Headline) => string = () => "") =>
  perHeadline((entry) => scriptOf(entry, `The ${noun} "${entryName(entry)}"`, parameters(entry)));

/** The tables whose scripts run while a page is made. */
const READERS = {
  macros: entriesOf("macro", parametersOf),
  filters: entriesOf("filter"),
  renderers: entriesOf("renderer"),
  nodeTypes: entriesOf("node type"),
} satisfies Partial<Record<TableName, unknown>>;

type ScriptTable = keyof typeof READERS;
const PAGE_TABLES: readonly ScriptTable[] = ["macros", "filters", "renderers", "nodeTypes"];

/** The innermost entry of this name. */
export function findScript(page: PageContext, table: ScriptTable, name: string): Script | undefined {
  const entry = tableEntry(page.place.values, table, name);
  return entry && READERS[table](entry);
}

export function scriptsInScope({ place }: PageContext): Script[] {
  return PAGE_TABLES.flatMap((name) => place.values.tables(name).flatMap((table) => table.subs.map(READERS[name])));
}
