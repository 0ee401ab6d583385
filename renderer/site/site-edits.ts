/**
 * Works out the edits to an outline that the Site menu makes: pinning an address, changing settings and adding a
 * template.
 */

import { formatDirective, isInstruction, parseDirective, tableNameOf } from "../../shared/language/directive";
import { attributeOf, nameKey } from "../../shared/language/names";
import { isComment } from "../../shared/language/types";
import { applyEdits, type Edit } from "../../shared/outline/edit";
import { createHeadline, type Headline, type HeadlineId, perHeadline } from "../../shared/outline/headline";
import { type HeadElement, headValue, type Outline, withHeadValue } from "../../shared/outline/outline";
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

function linesBelow(parent: Headline, above: Path): { headline: Headline; path: Path }[] {
  const inPrefs = above.length > 0;
  return parent.subs.flatMap((headline, index) => {
    const { text } = headline;
    if ((!inPrefs && text[0] !== "#") || isComment(headline)) return [];
    const path = [...above, index];
    if (isInstruction(text) && tableNameOf(text) !== "prefs") return { headline, path };
    return inPrefs || isInstruction(text) ? linesBelow(headline, path) : [];
  });
}

/** The directives and tables at the top level, and in its `#prefs` and the folders there, in outline order. */
export const siteLines = perHeadline((root) => linesBelow(root, []));

export interface FoundDirective {
  readonly path: Path;
  readonly text: string;
  readonly name: string;
  readonly value: string;
}

export function siteDirectives(root: Headline): FoundDirective[] {
  return siteLines(root).flatMap(({ headline: { text }, path }) => {
    const directive = parseDirective(text);
    return directive ? { ...directive, text, path } : [];
  });
}

export const directivesNamed = (root: Headline, name: string) =>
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

/** The head's `link` gives the site's address unless a directive does, so it is then what that field shows and edits. */
function headElementOf(outline: Outline, name: SettingName): string | undefined {
  if (HEAD_ELEMENTS.some((element) => element === name)) return name;
  const isLink = name === "siteUrl" && siteDirective(outline, name) === undefined;
  return isLink && headValue(outline.head, "link") !== undefined ? "link" : undefined;
}

export function settingOf(outline: Outline, name: SettingName): string {
  const element = headElementOf(outline, name);
  return (element ? headValue(outline.head, element) : siteDirective(outline, name)) ?? "";
}

/** The head's elements that hold only where a window was and what was folded in it, and its XML comments. */
const NO_FIELD = /^(#|expansionState$|vertScrollState$|lastCursor$|window(Top|Left|Bottom|Right)$|wedgeEdition$)/i;

/** The elements of the head that no setting shows. */
export function otherHeadElements(outline: Outline): HeadElement[] {
  const names = [...HEAD_ELEMENTS, ...DIRECTIVES].map((name) => headElementOf(outline, name)?.toLowerCase());
  const shown = names.map((name) => outline.head.find((element) => element.name.toLowerCase() === name));
  return outline.head.filter((element) => !shown.includes(element) && !NO_FIELD.test(element.name));
}

/**
 * An empty value removes the setting. What is not among the changes is not touched. `headChanges` has the new text of
 * other elements of the head, or undefined to remove one.
 */
export function settingEdits(
  outline: Outline,
  changes: Partial<Record<SettingName, string>>,
  headChanges: ReadonlyMap<HeadElement, string | undefined> = new Map(),
): Edit[] {
  const changed = [...HEAD_ELEMENTS, ...DIRECTIVES].flatMap((name) => {
    const value = changes[name]?.trim();
    const isNew = value !== undefined && value !== settingOf(outline, name);
    return isNew ? [{ name, value, element: headElementOf(outline, name) }] : [];
  });
  let { head } = outline;
  if (headChanges.size > 0) {
    head = head.flatMap((element) => {
      if (!headChanges.has(element)) return element;
      const text = headChanges.get(element);
      return text === undefined ? [] : { ...element, children: text ? [text] : [] };
    });
  }
  for (const { element, value } of changed) if (element) head = withHeadValue(head, element, value || undefined);
  const edits: Edit[] = head === outline.head ? [] : [{ kind: "head", head }];
  for (const { name, element, value } of changed) {
    if (!element) edits.push(...setSiteDirective(applyEdits(outline, edits), name, value));
  }
  return edits;
}
