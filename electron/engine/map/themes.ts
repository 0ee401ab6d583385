/**
 * Finds the theme that `siteTheme` names. A theme is a folder: a template for each type of page, `variables.css`,
 * `theme.css`, `theme.js`, and `theme.json` with its defaults for a few values. What it lacks comes from `classic`.
 */
import { messageOf } from "../../../shared/errors";
import { BUILT_IN_THEMES, type BuiltInTheme, builtInThemeNamed, DEFAULT_THEME } from "../../../shared/language/design";
import { nameKey } from "../../../shared/language/names";
import { decodeText } from "../../../shared/text/decode";
import { type Host, recordingHost } from "../api/host";
import { builtInThemeFile } from "../built-in-themes/files";
import { pathFrom } from "../text/hrefs";
import type { IncludedOutlines } from "../tree/included-outlines";
import type { Setting } from "./layer";

/** The values to which `theme.json` may give a default. */
const THEME_VALUES = ["archiveByYear", "excerpts", "headingFont", "search", "sidebar", "siteFont"];
const THEME_KEYS = new Set(THEME_VALUES.map(nameKey));

export const isThemeValue = (name: string): boolean => THEME_KEYS.has(nameKey(name));

export interface Theme {
  /** A built-in theme's name, or else the path of its folder from the outline's. */
  readonly name: string;
  readonly isBuiltIn: boolean;
  /** By name key. */
  readonly defaults: ReadonlyMap<string, string>;
  /** What is wrong with it, as sentences. It works all the same, with `classic` for the faulty parts. */
  readonly faults: ReadonlySet<string>;
  /** The text of one of its files. Undefined if it has no such file. */
  read(file: string): string | undefined;
}

function defaultsIn(json = "{}"): Map<string, string> {
  const values: unknown = JSON.parse(json.trim() || "{}");
  if (!values || typeof values !== "object" || Array.isArray(values)) throw new Error("It must hold names and values.");
  const entries = Object.entries(values);
  const [stray] = entries.find(([name, value]) => !isThemeValue(name) || typeof value === "object") ?? [];
  if (stray) throw new Error(`"${stray}" is not a text or switch that it may set: ${THEME_VALUES.join(", ")}.`);
  return new Map(entries.map(([name, value]) => [nameKey(name), String(value)]));
}

const builtIns = new Map<BuiltInTheme, Theme>();

function builtInTheme(name: BuiltInTheme): Theme {
  const read = (file: string) => builtInThemeFile(name, file);
  const theme = builtIns.get(name) ?? {
    name,
    isBuiltIn: true,
    defaults: defaultsIn(read("theme.json")),
    faults: new Set(),
    read,
  };
  builtIns.set(name, theme);
  return theme;
}

export const classicTheme = (): Theme => builtInTheme(DEFAULT_THEME);

export const noSuchThemeMessage = (written: string): string =>
  `There is no theme "${written.trim()}". Use ${Object.keys(BUILT_IN_THEMES).join(", ")}, or the path of a theme's folder beside the outline.`;

/** The themes of one site. Each file is read once, so versions of a site share these only until a file changes. */
export class Themes {
  readonly #byPath = new Map<string, Theme | undefined>();
  readonly #stamps = new Map<string, string | undefined>();

  private constructor(
    private host: Host,
    private readonly outlines: IncludedOutlines,
  ) {}

  /** `earlier` itself, if none of the files that it read has changed. */
  static current(host: Host, outlines: IncludedOutlines, earlier?: Themes): Themes {
    const isSame = ([path, stamp]: [string, string | undefined]) => host.stat(path)?.stamp === stamp;
    if (earlier?.outlines !== outlines || ![...earlier.#stamps].every(isSame)) return new Themes(host, outlines);
    earlier.host = host;
    return earlier;
  }

  /** Undefined when the setting names no theme. A fetched outline may name only a built-in one. */
  named(setting: Setting | undefined): Theme | undefined {
    const written = setting?.value.trim();
    const builtIn = written ? builtInThemeNamed(written) : DEFAULT_THEME;
    if (builtIn) return builtInTheme(builtIn);
    const origin = setting?.headline ? this.outlines.originOf(setting.headline) : this.outlines.main;
    const path = pathFrom(origin.file, (written ?? "").replaceAll("\\", "/").normalize())?.replace(/\/$/, "");
    if (origin.fetched || !path) return undefined;
    if (!this.#byPath.has(path)) this.#byPath.set(path, this.#open(path));
    return this.#byPath.get(path);
  }

  /** The path of every file and folder that was looked at, with its stamp. */
  get stamps(): ReadonlyMap<string, string | undefined> {
    return this.#stamps;
  }

  #open(folder: string): Theme | undefined {
    const files = () => recordingHost(this.host, this.#stamps);
    if (files().stat(folder)?.kind !== "folder") return undefined;
    const faults = new Set<string>();
    const texts = new Map<string, string | undefined>();
    const attempt = <T>(file: string, work: (path: string) => T) => {
      try {
        return work(`${folder}/${file}`);
      } catch (error) {
        faults.add(`The theme's file ${folder}/${file} is not used. ${messageOf(error)}`);
        return undefined;
      }
    };
    const textAt = (path: string) => {
      if (files().stat(path)?.kind !== "file") return undefined;
      const privately = this.outlines.privateFiles.describe(path, files());
      if (privately) throw new Error(`It is ${privately}.`);
      return decodeText(files().readFile(path)).replace(/\r\n?/g, "\n");
    };
    const read = (file: string) => {
      if (!texts.has(file)) texts.set(file, attempt(file, textAt));
      return texts.get(file);
    };
    if (!["article.html", "theme.css", "variables.css"].some((file) => read(file) !== undefined)) return undefined;
    const defaults = attempt("theme.json", () => defaultsIn(read("theme.json"))) ?? new Map();
    return { name: folder, isBuiltIn: false, defaults, faults, read };
  }
}
