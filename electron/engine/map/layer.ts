/** Reads the values and tables that one headline sets, from its attributes and the directives among its subs. */
import { parseDirective, type TableName, tableNameOf } from "../../../shared/language/directive";
import { nameKey } from "../../../shared/language/names";
import type { PageTableEntry } from "../../../shared/language/page-table";
import { isPageType } from "../../../shared/language/types";
import { type Headline, perHeadline } from "../../../shared/outline/headline";
import type { Values } from "../api/site";
import { partsOf } from "../tree/parts";

export interface Setting {
  readonly name: string;
  readonly value: string;
  readonly origin: PageTableEntry["origin"];
  readonly headline?: Headline;
}

/** The values and tables that one source adds to those above it. */
export interface Layer {
  /** By name key. */
  readonly settings: ReadonlyMap<string, Setting>;
  /** Every directive in outline order, those that a later one of the same name replaced included. */
  readonly directives: readonly Setting[];
  /** The headlines that head tables, in outline order. */
  readonly tables: readonly { readonly name: TableName; readonly headline: Headline }[];
}

export function layerOfValues(values: Values, origin: Setting["origin"]): Layer {
  const settings = Object.entries(values).map(([name, value]) => [nameKey(name), { name, value, origin }] as const);
  return { settings: new Map(settings), directives: [], tables: [] };
}

function layerOfInstructions(instructions: readonly Headline[], settings = new Map<string, Setting>()): Layer {
  const tables: Layer["tables"][number][] = [];
  const directives: Setting[] = [];
  const read = (headline: Headline) => {
    const name = tableNameOf(headline.text);
    const directive = parseDirective(headline.text);
    if (name === "prefs") readPrefs(headline);
    else if (name) tables.push({ name, headline });
    else if (directive) directives.push({ ...directive, origin: "directive", headline });
    return name !== undefined || directive !== undefined;
  };
  // In `#prefs`, any other headline is a folder for more directives.
  const readPrefs = (folder: Headline) => {
    for (const sub of folder.subs) if (!read(sub)) readPrefs(sub);
  };
  instructions.forEach(read);
  for (const directive of directives) settings.set(nameKey(directive.name), directive);
  return { settings, directives, tables };
}

/** A headline's attributes, then the directives and tables among its direct subs. */
export const layerOf = perHeadline((headline) => {
  const settings = new Map<string, Setting>();
  for (const [name, value] of Object.entries(headline.attributes)) {
    // `include`, `calendarMonth` and their like say what the headline is, not how anything renders.
    if (nameKey(name) === "type" && !isPageType(nameKey(value))) continue;
    settings.set(nameKey(name), { name, value, origin: "attribute", headline });
  }
  return layerOfInstructions(partsOf(headline).instructions, settings);
});

const EMPTY_LAYER = layerOfInstructions([]);

/** The directives and tables deeper inside a page, which count for that page alone. */
export function deeperLayerOf(headline: Headline): Layer {
  const { deeperInstructions } = partsOf(headline);
  return deeperInstructions.length > 0 ? layerOfInstructions(deeperInstructions) : EMPTY_LAYER;
}
