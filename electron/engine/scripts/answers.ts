/** Everything that a script can ask of the engine. There is no other way out of the sandbox. */
import { nameKey } from "../../../shared/language/names";
import { readTextFile } from "../macros/inclusion";
import type { Argument } from "../page/language";
import { substitute } from "../substitution/substitute";
import { escapeHtml } from "../text/html";
import { allPlaces, placeNames, placeValue } from "./directory";
import { writtenNode } from "./nodes";
import type { Json } from "./sandbox/protocol";
import { findScript } from "./script";
import type { Session } from "./session";
import { readEarlierValue, readValue, valueNames, writeValue } from "./values";

/** A loop that logs would otherwise fill the host's memory, which the script's limit does not cover. */
const MAX_LOG_LINES = 1000;
const MAX_LOG_LINE_LENGTH = 10_000;

type Answer = (session: Session, ...args: Json[]) => Json;

const asArgument = (value: Json): Argument => (typeof value === "object" || value === undefined ? "" : value);

/** A plugin's part cannot be run twice, as a page is when a macro has to wait for something. */
function refuseToPlugins({ plugin }: Session): void {
  if (plugin) throw new Error("Built-in macros and html.processMacros are for a page's scripts, not for plugins.");
}

const PAGE: Record<string, Answer> = {
  get: ({ page, hidesDirectives }, name) => (hidesDirectives ? readEarlierValue : readValue)(page, String(name)),
  set({ page }, name, value) {
    const held = page.writes.get(nameKey(String(name)))?.value.length ?? 0;
    page.output.grow(Math.max(0, String(value).length - held));
    return void writeValue(page, String(name), String(value));
  },
  unset: ({ page }, name) => page.writes.delete(nameKey(String(name))),
  names: ({ page }) => valueNames(page),
  node({ page, directory }, id) {
    if (id === undefined) return writtenNode(page, page.content);
    page.output.volatile = true;
    return writtenNode(page, directory.at(id).front.content);
  },
};

const MACROS: Record<string, Answer> = {
  macro(session, name) {
    const { page } = session;
    const script = findScript(page, "macros", String(name));
    if (script) return session.load(script);
    return page.language.macro(page, String(name)) && "built-in";
  },
  refuse: (session, id) => session.refuse(Number(id)),
  callBuiltIn(session, name, ...args) {
    refuseToPlugins(session);
    const { page, headline } = session;
    return page.language.macro(page, String(name))?.(page, args.map(asArgument), headline);
  },
  processMacros(session, text) {
    refuseToPlugins(session);
    return substitute(session.page, String(text), session.headline);
  },
};

const SITE: Record<string, Answer> = {
  places: ({ page, directory }, kind) =>
    allPlaces(page.site).flatMap((place) => (place.kind === kind ? directory.idOf(place) : [])),
  root: ({ page, directory }) => directory.idOf(page.site.root),
  current: ({ page, directory }) => directory.idOf(page.place),
  find({ page, directory }, address) {
    const place = page.site.find(String(address));
    // A plain headline comes and goes with the prose of another page.
    if (!place || place.kind === "plain") page.output.volatile = true;
    return place && directory.idOf(place);
  },
  parent({ directory }, id) {
    const { parent } = directory.at(id);
    return parent && directory.idOf(parent);
  },
  children: ({ directory }, id) => directory.at(id).branches.map((place) => directory.idOf(place)),
  date: ({ directory }, id) => directory.at(id).created?.getTime(),
  placeValue: ({ page, directory }, id, name) => placeValue(page, directory.at(id), String(name)),
  placeNames: ({ directory }, id) => placeNames(directory.at(id)),
  write({ plugin }, path, text) {
    if (!plugin) throw new Error("site.write is for plugins, which run when the site is exported.");
    return void plugin.write(String(path), String(text));
  },
};

const WORLD: Record<string, Answer> = {
  readFile: ({ page, headline }, path) => readTextFile(page, String(path), headline),
  fileExists({ page, headline }, path) {
    const { outlines } = page.site;
    const { file, fetched } = outlines.locate(String(path), outlines.originOf(headline));
    return !fetched && page.host.stat(file) !== undefined;
  },
  seed: (session) =>
    [...`${session.now()} ${session.page.place.file}`].reduce((hash, c) => Math.imul(hash, 31) + c.charCodeAt(0), 0),
  escape: (_session, text) => escapeHtml(String(text)),
  log({ page }, line) {
    const { log } = page.output;
    if (log.length < MAX_LOG_LINES) log.push(String(line).slice(0, MAX_LOG_LINE_LENGTH));
    else if (log.length === MAX_LOG_LINES) log.push(`Only the first ${MAX_LOG_LINES} lines are kept.`);
    return undefined;
  },
};

export const ANSWERS: Readonly<Record<string, Answer>> = { ...PAGE, ...MACROS, ...SITE, ...WORLD };
