/** Parses ConfigObj's format, that of `wedge.ini`. It records where each entry stands, for `config-edit.ts`. */
import { FormatError } from "../../../shared/formats/reading/format-error";

export type ConfigValue = string | readonly string[];

export interface ConfigEntry {
  readonly key: string;
  readonly value: ConfigValue;
  /** From 1. A value in triple quotes may run on to `lastLine`. */
  readonly line: number;
  readonly lastLine: number;
  /** The text before the value on its first line, and after it on its last. */
  readonly before: string;
  readonly after: string;
}

export interface ConfigSection {
  readonly name: string;
  /** The line of its marker; 0 for the file as a whole. */
  readonly line: number;
  readonly depth: number;
  readonly parent: ConfigSection | undefined;
  readonly entries: Map<string, ConfigEntry>;
  readonly sections: Map<string, ConfigSection>;
}

export interface Config {
  readonly root: ConfigSection;
  /** Reading goes on past a faulty line, so that all faults can be shown at once. */
  readonly faults: FormatError[];
}

const SECTION = /^((?:\[\s*)+)("[^"]*"|'[^']*'|[^'"\s[\]][^[\]]*?)((?:\s*\])+)\s*(?:#.*)?$/;
const KEY = /^\s*("[^"]*"|'[^']*'|[^'"=\s][^=]*?)\s*=[ \t]*/;
const LIST_ITEM = /\s*(".*?"(?=\s*(?:[,#]|$))|'.*?'(?=\s*(?:[,#]|$))|[^'",#\s](?:[^,#]*[^,#\s])?)(\s*,)?/y;
const REST_OF_LINE = /^\s*(?:#.*)?$/;

export const linesOf = (text: string): string[] => text.split(/\r\n?|\n/);

const unquote = (text: string) => (/^["']/.test(text) ? text.slice(1, -1) : text);

const createSection = (name: string, line: number, parent?: ConfigSection): ConfigSection => ({
  name,
  line,
  depth: parent ? parent.depth + 1 : 0,
  parent,
  entries: new Map(),
  sections: new Map(),
});

export function parseConfig(text: string): Config {
  const lines = linesOf(text);
  const root = createSection("", 0);
  const faults: FormatError[] = [];
  let section = root;
  for (let index = 0; index < lines.length; index++) {
    const content = lines[index]?.trim() ?? "";
    if (REST_OF_LINE.test(content)) continue;
    try {
      if (content.startsWith("[")) {
        section = readMarker(content, index + 1, section);
        claimName(section.parent ?? root, section.name, section.line).sections.set(section.name, section);
      } else {
        const entry = readEntry(lines, index);
        index = entry.lastLine - 1;
        claimName(section, entry.key, entry.line).entries.set(entry.key, entry);
      }
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      faults.push(error);
    }
  }
  return { root, faults };
}

function claimName(section: ConfigSection, name: string, line: number): ConfigSection {
  const earlier = section.entries.get(name) ?? section.sections.get(name);
  if (earlier) throw new FormatError(`"${name}" is given twice; the first is on line ${earlier.line}`, line);
  return section;
}

function readMarker(content: string, line: number, current: ConfigSection): ConfigSection {
  const [, opening = "", name, closing = ""] = SECTION.exec(content) ?? [];
  if (name === undefined) throw new FormatError("a section's name goes between square brackets, as in [values]", line);
  const depth = opening.replace(/\s/g, "").length;
  if (depth !== closing.replace(/\s/g, "").length) throw new FormatError("the square brackets do not match", line);
  if (depth > current.depth + 1) {
    throw new FormatError(`"${unquote(name)}" is nested too deeply: it is in no section of level ${depth - 1}`, line);
  }
  let parent = current;
  while (parent.parent && parent.depth >= depth) parent = parent.parent;
  return createSection(unquote(name), line, parent);
}

function readEntry(lines: readonly string[], index: number): ConfigEntry {
  const line = index + 1;
  const text = lines[index] ?? "";
  const [before, key] = KEY.exec(text) ?? [];
  if (before === undefined || key === undefined) {
    throw new FormatError("this is not a name = value line, a [section] or a # comment", line);
  }
  const rest = text.slice(before.length);
  const isTripled = /^(?:'''|""")/.test(rest);
  const { value, after, lastLine } = isTripled ? readTripled(rest, lines, line) : readItems(rest, line);
  if (!REST_OF_LINE.test(after)) {
    const cause = /^\s*,/.test(after) ? "the list has an empty member" : "a quote is not closed, or text follows it";
    throw new FormatError(`the value of "${unquote(key)}" cannot be read: ${cause}`, lastLine);
  }
  return { key: unquote(key), value, line, lastLine, before, after };
}

type ParsedValue = Pick<ConfigEntry, "value" | "after" | "lastLine">;

function readTripled(rest: string, lines: readonly string[], line: number): ParsedValue {
  const quotes = rest.slice(0, 3);
  const parts = [rest.slice(3), ...lines.slice(line)];
  const last = parts.findIndex((part) => part.includes(quotes));
  const closing = parts[last];
  if (closing === undefined) throw new FormatError(`the ${quotes} that opens this value is never closed`, line);
  // A value may itself end with a quote.
  const end = closing.search(new RegExp(`${quotes}(?!${quotes[0]})`));
  const value = [...parts.slice(0, last), closing.slice(0, end)].join("\n");
  return { value, after: closing.slice(end + 3), lastLine: line + last };
}

function readItems(rest: string, lastLine: number): ParsedValue {
  if (rest.startsWith(",")) return { value: [], after: rest.slice(1), lastLine };
  const items: string[] = [];
  let isList = false;
  let end = 0;
  LIST_ITEM.lastIndex = 0;
  for (let found = LIST_ITEM.exec(rest); found; found = found[2] ? LIST_ITEM.exec(rest) : null) {
    items.push(unquote(found[1] ?? ""));
    isList ||= found[2] !== undefined;
    end = LIST_ITEM.lastIndex;
  }
  return { value: isList ? items : (items[0] ?? ""), after: rest.slice(end), lastLine };
}

/** A list as one text, in the way it was written. */
export const joined = (value: ConfigValue): string => (typeof value === "string" ? value : value.join(", "));
