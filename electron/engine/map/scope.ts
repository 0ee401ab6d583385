/**
 * Inheritance: the values and tables in force at a headline are its own over those of the headlines above it, over
 * those of the outline's head, the settings file and the defaults.
 */
import type { TableName } from "../../../shared/language/directive";
import { EDITION, type Edition, editionDefaults, readEdition } from "../../../shared/language/edition";
import { nameKey } from "../../../shared/language/names";
import { typeOf } from "../../../shared/language/types";
import { type Headline, perHeadline } from "../../../shared/outline/headline";
import { type HeadElement, headValue, textOf } from "../../../shared/outline/outline";
import type { SiteOptions, Values } from "../api/site";
import { type Layer, layerOf, layerOfValues, type Setting } from "./layer";
import { isThemeValue, type Theme, type Themes } from "./themes";

/** The values that describe one page, and so are not inherited. */
const OWN_ONLY = new Set(
  "text title name contentType description linkTitle crumb tags category section listed build target body"
    .split(" ")
    .map(nameKey),
);

/** The values and tables in force at one step of the walk: its own layers, later ones first, then the outer scope's. */
export class Scope {
  readonly #layers: readonly Layer[];

  constructor(
    readonly outer: Scope | undefined,
    layers: readonly Layer[],
    private readonly themes: Themes | undefined = outer?.themes,
  ) {
    this.#layers = layers;
  }

  /** The same step of the walk with one more layer. */
  with(layer: Layer): Scope {
    return layer.settings.size + layer.tables.length > 0
      ? new Scope(this.outer, [layer, ...this.#layers], this.themes)
      : this;
  }

  /** A setting made at this very step. */
  own(name: string): Setting | undefined {
    return this.#own(nameKey(name));
  }

  setting(name: string): Setting | undefined {
    return this.own(name) ?? this.inherited(name);
  }

  /** The setting that the steps above hand down. */
  inherited(name: string): Setting | undefined {
    const key = nameKey(name);
    if (OWN_ONLY.has(key)) return undefined;
    let found: Setting | undefined;
    for (let scope = this.outer; scope && !found; scope = scope.outer) found = scope.#own(key);
    return found;
  }

  /** The value that is set, or else the default that the edition or the theme gives it. */
  get(name: string): string | undefined {
    const value = this.setting(name)?.value ?? editionDefaults(name)?.[this.edition];
    return value ?? (isThemeValue(name) ? this.theme?.defaults.get(nameKey(name)) : undefined);
  }

  /** Undefined when `siteTheme` names no theme. */
  get theme(): Theme | undefined {
    return this.themes?.named(this.setting("siteTheme"));
  }

  get edition(): Edition {
    return readEdition(this.own(EDITION)?.value) ?? this.outer?.edition ?? 1;
  }

  /** Every setting in force, outer ones first. */
  settings(): Setting[] {
    const keys = this.#allLayers().flatMap((layer) => [...layer.settings.keys()]);
    return [...new Set(keys)].flatMap((key) => this.setting(key) ?? []);
  }

  /** Every directive of this name at this very step, those that a later one replaced included. */
  directives(name: string): Setting[] {
    const key = nameKey(name);
    return this.ownDirectives().filter((one) => nameKey(one.name) === key);
  }

  ownDirectives(): Setting[] {
    return [...this.#layers].reverse().flatMap((layer) => layer.directives);
  }

  /** The headlines that head the tables of this name, outer ones first. */
  tables(name: TableName): Headline[] {
    const found = this.outer?.tables(name) ?? [];
    for (let index = this.#layers.length - 1; index >= 0; index--) {
      for (const table of this.#layers[index]?.tables ?? []) if (table.name === name) found.push(table.headline);
    }
    return found;
  }

  #own(key: string): Setting | undefined {
    for (const layer of this.#layers) {
      const setting = layer.settings.get(key);
      if (setting) return setting;
    }
    return undefined;
  }

  #allLayers(): Layer[] {
    return [...(this.outer ? this.outer.#allLayers() : []), ...[...this.#layers].reverse()];
  }
}

/** Head elements whose value is empty, rather than unknown, when the file lacks them. */
const USUAL_HEAD =
  "Title LongTitle Description Link DateCreated DateModified OwnerName OwnerEmail OwnerId OwnerProfile";

const DEFAULTS: Values = {
  lang: "en",
  menuName: "default",
  bloghomeItemCount: "10",
  ...Object.fromEntries(USUAL_HEAD.split(" ").map((name) => [`opml${name}`, ""])),
};

/** Defaults that follow from the outline itself. */
function impliedValues(root: Headline, head: readonly HeadElement[], fileName: string): Values {
  const fromHead = (name: string) => headValue(head, name)?.trim() || undefined;
  const isCalendar = root.subs.some((summit) => typeOf(summit) === "calendarmonth");
  const implied = {
    text: fromHead("longTitle") ?? fromHead("title") ?? fileName.replace(/\.[^.]*$/, "").replaceAll("<", "&lt;"),
    siteUrl: fromHead("link"),
    siteTimeZone: fromHead("timeZoneOffset"),
    type: isCalendar ? "bloghome" : undefined,
  };
  return Object.fromEntries(Object.entries(implied).flatMap(([name, value]) => (value ? [[name, value]] : [])));
}

function headValues(head: readonly HeadElement[]): Values {
  const valueName = ({ name }: HeadElement) => `opml${name.charAt(0).toUpperCase()}${name.slice(1)}`;
  const edition = headValue(head, EDITION)?.trim();
  return {
    ...Object.fromEntries(head.map((element) => [valueName(element), textOf(element).trim()])),
    ...(edition && { [EDITION]: edition }),
  };
}

export function rootScope(root: Headline, head: readonly HeadElement[], options: SiteOptions, themes?: Themes): Scope {
  const layers = [
    layerOfValues(options.overrides ?? {}, "--set"),
    layerOf(root),
    layerOfValues(headValues(head), "head"),
    layerOfValues(options.settings ?? {}, "settings"),
    layerOfValues({ ...DEFAULTS, ...impliedValues(root, head, options.name) }, "built-in"),
  ];
  return new Scope(undefined, layers, themes);
}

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
