/** Changes to a file in ConfigObj's format. Every line that a change does not concern stays as it is. */
import { type ConfigSection, linesOf, parseConfig } from "./config";

/** Sets `key` in the section at `path`, making the sections if need be. An undefined value removes the key. */
export function withEntry(text: string, path: readonly string[], key: string, value: string | undefined): string {
  const lines = linesOf(text);
  if (lines.at(-1) === "") lines.pop();
  const { root } = parseConfig(text);
  let section = root;
  for (const name of path) {
    const inner = section.sections.get(name);
    if (!inner) break;
    section = inner;
  }
  const missing = path.slice(section.depth);
  const entry = missing.length === 0 ? section.entries.get(key) : undefined;
  const indentAt = indenter(lines, root);

  if (entry) {
    const comment = entry.after.replace(/^#/, " #");
    const replacement =
      value === undefined ? [comment.trim()].filter(Boolean) : [entry.before + quote(value) + comment];
    lines.splice(entry.line - 1, entry.lastLine - entry.line + 1, ...replacement);
  } else if (value !== undefined) {
    const markers = missing.map((name, index) => marker(name, section.depth + index + 1, indentAt));
    if (section === root && markers.length > 0 && lines.at(-1)?.trim()) markers.unshift("");
    const sibling = missing.length === 0 ? [...section.entries.values()].at(-1) : undefined;
    const indent = sibling?.before.match(/^\s*/)?.[0] ?? indentAt(path.length);
    const end = section === root ? lines.length : lastLineOf(section);
    const at = missing.length > 0 ? end : (sibling?.lastLine ?? section.line);
    lines.splice(at, 0, ...markers, `${indent}${quoteName(key)} = ${quote(value)}`);
  }
  const lineEnd = /\r\n?/.exec(text)?.[0] ?? "\n";
  return lines.map((line) => `${line}\n`.replaceAll("\n", lineEnd)).join("");
}

function lastLineOf(section: ConfigSection): number {
  const inner = [...section.sections.values()].at(-1);
  return inner ? lastLineOf(inner) : ([...section.entries.values()].at(-1)?.lastLine ?? section.line);
}

/** Follows the file's first indented line. A file that has sections and no indentation gets none. */
function indenter(lines: readonly string[], root: ConfigSection): (depth: number) => string {
  const own = lines.map((line) => /^[ \t]+(?=[^\s#])/.exec(line)?.[0]).find(Boolean);
  const step = own ?? (root.sections.size > 0 ? "" : "    ");
  return (depth) => step.repeat(depth);
}

const marker = (name: string, depth: number, indentAt: (depth: number) => string) =>
  `${indentAt(depth - 1)}${"[".repeat(depth)}${quoteName(name)}${"]".repeat(depth)}`;

function quoteName(name: string): string {
  if (/^[^\s"'#=[\],]+(?: [^\s"'#=[\],]+)*$/.test(name)) return name;
  const mark = ['"', "'"].find((candidate) => !name.includes(candidate));
  if (!mark || !name || /[\r\n]/.test(name)) {
    throw new Error(`${JSON.stringify(name)} cannot be a name: use one line, with at most one kind of quote.`);
  }
  return mark + name + mark;
}

function quote(value: string): string {
  if (/^[^\s"'#,]+(?: +[^\s"'#,]+)*$/.test(value)) return value;
  const marks = /[\r\n]/.test(value) ? ['"""', "'''"] : ['"', "'", '"""', "'''"];
  const mark = marks.find((candidate) => !value.includes(candidate));
  if (!mark) throw new Error("A value cannot hold both kinds of triple quotes.");
  return mark + value + mark;
}
