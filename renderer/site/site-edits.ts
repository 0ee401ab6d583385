/**
 * Works out the edits to an outline that the Site menu makes: pinning an address, changing settings and adding a
 * template.
 */

import { formatDirective, parseDirective, tableNameOf } from "../../shared/language/directive";
import { attributeOf, nameKey } from "../../shared/language/names";
import { isComment } from "../../shared/language/types";
import { applyEdits, type Edit } from "../../shared/outline/edit";
import { createHeadline, type Headline, type HeadlineId } from "../../shared/outline/headline";
import { headValue, type Outline, withHeadValue } from "../../shared/outline/outline";
import { headlinesAlong, type Path } from "../../shared/outline/path";

/**
 * Gives each unnamed headline along the path a `name` equal to its present segment of the address, so that the address
 * no longer changes with its title.
 */
export function pinAddress({ root }: Outline, path: Path, segments: readonly string[]): Edit[] {
  return headlinesAlong(root, path).flatMap((headline, level): Edit[] => {
    const name = segments[level];
    if (!name || attributeOf(headline, "name")?.trim()) return [];
    const others = Object.entries(headline.attributes).filter(([spelling]) => nameKey(spelling) !== "name");
    const attributes = { ...Object.fromEntries(others), name };
    return [{ kind: "attributes", path: path.slice(0, level + 1), attributes }];
  });
}

interface FoundDirective {
  readonly path: Path;
  readonly text: string;
  readonly name: string;
  readonly value: string;
}

/** The directives at the top level and in its `#prefs`, in outline order. */
function siteDirectives(parent: Headline, above: Path = []): FoundDirective[] {
  return parent.subs.flatMap((headline, index) => {
    const { text } = headline;
    if (text[0] !== "#" || isComment(headline)) return [];
    if (tableNameOf(text) === "prefs") return siteDirectives(headline, [...above, index]);
    const directive = parseDirective(text);
    return directive ? [{ ...directive, text, path: [...above, index] }] : [];
  });
}

const directivesNamed = (root: Headline, name: string) =>
  siteDirectives(root).filter((directive) => nameKey(directive.name) === nameKey(name));

const siteDirective = ({ root }: Outline, name: string): string | undefined =>
  directivesNamed(root, name).at(-1)?.value;

/** Rewrites the site-wide directive that is in force, or adds one beside the others. An empty value removes it. */
export function setSiteDirective({ root, nextId }: Outline, name: string, value: string): Edit[] {
  const existing = directivesNamed(root, name);
  if (value === "") {
    return existing.reverse().map(({ path }) => {
      const at = { parent: path.slice(0, -1), index: path.at(-1) ?? 0 };
      // Whatever was kept under the directive takes its place.
      return { kind: "splice", at, remove: 1, insert: headlinesAlong(root, path).at(-1)?.subs ?? [] };
    });
  }
  const winner = existing.at(-1);
  if (winner) {
    const insert = formatDirective({ name: winner.name, value });
    return [{ kind: "text", path: winner.path, from: 0, to: winner.text.length, insert }];
  }
  const last = siteDirectives(root).at(-1)?.path;
  const at = { parent: last?.slice(0, -1) ?? [], index: (last?.at(-1) ?? -1) + 1 };
  return [{ kind: "splice", at, remove: 0, insert: [createHeadline(nextId, formatDirective({ name, value }))] }];
}

const isTemplates = (headline: Headline) => tableNameOf(headline.text) === "templates" && !isComment(headline);

/** The outline's own site-wide template for a type. */
export function ownTemplate({ root }: Outline, type: string): Headline | undefined {
  const entries = root.subs.filter(isTemplates).flatMap(({ subs }) => subs);
  return entries.findLast((entry) => nameKey(entry.text) === nameKey(type) && !isComment(entry));
}

/** Adds a template to the top-level `#templates`, a line to a headline, nested as the source is indented. */
export function addTemplate(outline: Outline, type: string, source: string): { edits: Edit[]; id: HeadlineId } {
  const { root } = outline;
  let nextId = outline.nextId;
  const lines: Headline[] = [];
  const open = [{ indent: -1, subs: lines }];
  for (const line of source.split("\n").filter((text) => text.trim())) {
    const indent = line.search(/\S/);
    open.length = open.findLastIndex((level) => level.indent < indent) + 1;
    const subs: Headline[] = [];
    open.at(-1)?.subs.push(createHeadline(nextId++, line.trim(), {}, subs));
    open.push({ indent, subs });
  }
  const entry = createHeadline(nextId++, type, {}, lines);
  const index = root.subs.findLastIndex(isTemplates);
  const table = root.subs[index];
  const at = table ? { parent: [index], index: table.subs.length } : { parent: [], index: root.subs.length };
  const insert = [table ? entry : createHeadline(nextId, "#templates", {}, [entry])];
  return { edits: [{ kind: "splice", at, remove: 0, insert }], id: entry.id };
}

/** Where each field of the Site Settings dialog is kept: in an element of the head, or in a top-level directive. */
const HEAD_ELEMENTS = ["title", "description", "ownerName", "ownerEmail"] as const;
const DIRECTIVES = [
  "siteUrl",
  "lang",
  "siteTimeZone",
  "staticFolder",
  "search",
  "autoParagraphs",
  "publishSource",
] as const;

export type SettingName = (typeof HEAD_ELEMENTS)[number] | (typeof DIRECTIVES)[number];

export function settingOf(outline: Outline, name: SettingName): string {
  const isInHead = HEAD_ELEMENTS.some((element) => element === name);
  return (isInHead ? headValue(outline.head, name) : siteDirective(outline, name)) ?? "";
}

/** An empty value removes the setting. What is not among the changes is not touched. */
export function settingEdits(outline: Outline, changes: Partial<Record<SettingName, string>>): Edit[] {
  const changeOf = (name: SettingName) => {
    const value = changes[name]?.trim();
    return value === settingOf(outline, name) ? undefined : value;
  };
  let { head } = outline;
  for (const name of HEAD_ELEMENTS) {
    const value = changeOf(name);
    if (value !== undefined) head = withHeadValue(head, name, value || undefined);
  }
  const edits: Edit[] = head === outline.head ? [] : [{ kind: "head", head }];
  for (const name of DIRECTIVES) {
    const value = changeOf(name);
    if (value !== undefined) edits.push(...setSiteDirective(applyEdits(outline, edits), name, value));
  }
  return edits;
}
