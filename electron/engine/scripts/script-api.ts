/**
 * The engine's side of the script API: everything that a script can ask for. There is no other way out of the sandbox.
 */
import { nameKey } from "../../../shared/language/names";
import type { Headline } from "../../../shared/outline/headline";
import { escapeHtml } from "../html/headline-html";
import { readTextFile } from "../macros/inclusion";
import type { Argument, PageContext } from "../page/context";
import { substitute } from "../substitution/substitute";
import { writtenNode } from "./nodes";
import type { Json } from "./sandbox/protocol";
import { findScript, type Script } from "./script";
import { allPlaces, type PlaceIds, placeNames, placeValue } from "./site-object";
import { readEarlierValue, readValue, valueNames, writeValue } from "./values";

/** A loop that logs would otherwise fill the host's memory, which the script's limit does not cover. */
const MAX_LOG_LINES = 1000;
const MAX_LOG_LINE_LENGTH = 10_000;

/** What a plugin has that a page's scripts lack. */
export interface PluginContext {
  /** Kept from `start` to `end`, so that a page which the plugin holds on to stays the same page. */
  readonly placeIds: PlaceIds;
  write(path: string, text: string): void;
}

/** The running script's side of a call. */
export interface ApiContext {
  readonly page: PageContext;
  readonly placeIds: PlaceIds;
  readonly plugin?: PluginContext;
  /** Where the running script is written. The names of the files that it reads count from there. */
  readonly headline: Headline;
  /** True while `firstFilter` runs, which sees none of the page's own directives. */
  readonly hidesDirectives: boolean;
  /** Compiles a script, and gives the number by which the sandbox knows it. */
  load(script: Script): number;
  /** Fails the running script for calling one that could not be compiled. */
  refuse(id: number): never;
}

type ApiFunction = (context: ApiContext, ...args: Json[]) => Json;

const asArgument = (value: Json): Argument => (typeof value === "object" || value === undefined ? "" : value);

/** A built-in macro may have to wait and then start its page again, and a plugin's part cannot be run twice. */
function refuseToPlugins({ plugin }: ApiContext): void {
  if (plugin) throw new Error("Built-in macros and html.processMacros are for a page's scripts, not for plugins.");
}

const PAGE: Record<string, ApiFunction> = {
  get: ({ page, hidesDirectives }, name) => (hidesDirectives ? readEarlierValue : readValue)(page, String(name)),
  set({ page }, name, value) {
    const held = page.writes.get(nameKey(String(name)))?.value.length ?? 0;
    page.output.grow(Math.max(0, String(value).length - held));
    return void writeValue(page, String(name), String(value));
  },
  unset: ({ page }, name) => page.writes.delete(nameKey(String(name))),
  names: ({ page }) => valueNames(page),
  node({ page, placeIds }, id) {
    if (id === undefined) return writtenNode(page, page.content);
    page.output.volatile = true;
    return writtenNode(page, placeIds.at(id).front.content);
  },
};

const MACROS: Record<string, ApiFunction> = {
  macro(context, name) {
    const { page } = context;
    const script = findScript(page, "macros", String(name));
    if (script) return context.load(script);
    return page.language.macro(page, String(name)) && "built-in";
  },
  refuse: (context, id) => context.refuse(Number(id)),
  callBuiltIn(context, name, ...args) {
    refuseToPlugins(context);
    const { page, headline } = context;
    return page.language.macro(page, String(name))?.(page, args.map(asArgument), headline);
  },
  processMacros(context, text) {
    refuseToPlugins(context);
    return substitute(context.page, String(text), context.headline);
  },
};

const SITE: Record<string, ApiFunction> = {
  places: ({ page, placeIds }, kind) =>
    allPlaces(page.site).flatMap((place) => (place.kind === kind ? placeIds.idOf(place) : [])),
  root: ({ page, placeIds }) => placeIds.idOf(page.site.root),
  current: ({ page, placeIds }) => placeIds.idOf(page.place),
  find({ page, placeIds }, address) {
    const place = page.find(String(address));
    return place && placeIds.idOf(place);
  },
  parent({ placeIds }, id) {
    const { parent } = placeIds.at(id);
    return parent && placeIds.idOf(parent);
  },
  children: ({ placeIds }, id) => placeIds.at(id).branches.map((place) => placeIds.idOf(place)),
  date: ({ placeIds }, id) => placeIds.at(id).created?.getTime(),
  placeValue: ({ page, placeIds }, id, name) => placeValue(page, placeIds.at(id), String(name)),
  placeNames: ({ placeIds }, id) => placeNames(placeIds.at(id)),
  write({ plugin }, path, text) {
    if (!plugin) throw new Error("site.write is for plugins, which run when the site is exported.");
    return void plugin.write(String(path), String(text));
  },
};

const WORLD: Record<string, ApiFunction> = {
  readFile: ({ page, headline }, path) => readTextFile(page, String(path), headline),
  fileExists({ page, headline }, path) {
    const { outlines } = page.site;
    const { file, fetched } = outlines.locate(String(path), outlines.originOf(headline));
    return !fetched && page.files.stat(file) !== undefined;
  },
  seed: ({ page }) =>
    [...`${page.now().getTime()} ${page.place.file}`].reduce((hash, c) => Math.imul(hash, 31) + c.charCodeAt(0), 0),
  escape: (_context, text) => escapeHtml(String(text)),
  log({ page }, line) {
    const { log } = page.output;
    if (log.length < MAX_LOG_LINES) log.push(String(line).slice(0, MAX_LOG_LINE_LENGTH));
    else if (log.length === MAX_LOG_LINES) log.push(`Only the first ${MAX_LOG_LINES} lines are kept.`);
    return undefined;
  },
};

export const SCRIPT_API: Readonly<Record<string, ApiFunction>> = { ...PAGE, ...MACROS, ...SITE, ...WORLD };
