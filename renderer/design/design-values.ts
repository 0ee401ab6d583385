/**
 * Reads the site-wide values that the Design panel shows from wherever the engine would take them, and works out the
 * edits that change them there.
 */

import { decodeHTML } from "entities/decode";
import { isPrivateAt } from "../../shared/language/audience";
import { formatDirective } from "../../shared/language/directive";
import { attributeOf, nameKey } from "../../shared/language/names";
import type { Edit } from "../../shared/outline/edit";
import { createHeadline, type HeadlineId } from "../../shared/outline/headline";
import { headValue, type Outline, withHeadValue } from "../../shared/outline/outline";
import { headlineAt, isWithin, type Path } from "../../shared/outline/path";
import { changeBetween } from "../../shared/text/change";
import { directivesNamed, type FoundDirective, siteDirectives } from "../site/site-edits";

export type DesignName =
  "title" | "description" | "lang" | "siteTheme" | "accentColor" | "siteFont" | "headingFont" | "logo" | "colorScheme";

/** An outline with the values of its settings file, which its own win over. */
export interface SiteSource {
  readonly outline: Outline;
  readonly settings: Readonly<Record<string, string>>;
}

export interface SiteValue {
  readonly name: string;
  /** Empty when it is not set. */
  readonly value: string;
  readonly origin?: "directive" | "attribute" | "head" | "settings";
  /** The directive that sets it. */
  readonly headlineId?: HeadlineId | undefined;
}

export function plainValue({ outline: { root }, settings }: SiteSource, name: string): SiteValue {
  const directive = directivesNamed(root, name).at(-1);
  if (directive) {
    return { name, value: directive.value, origin: "directive", headlineId: headlineAt(root, directive.path)?.id };
  }
  const attribute = attributeOf(root, name);
  if (attribute !== undefined) return { name, value: attribute, origin: "attribute" };
  const setting = attributeOf({ attributes: settings }, name);
  return setting === undefined ? { name, value: "" } : { name, value: setting, origin: "settings" };
}

/** The values, and then the elements of the head, that can give the site's title and description. The first wins. */
const TEXT_SOURCES: Partial<Record<DesignName, { values: string[]; elements: string[] }>> = {
  title: { values: ["title", "text"], elements: ["longTitle", "title"] },
  description: { values: ["description"], elements: ["description"] },
};

export function designValue(source: SiteSource, name: DesignName): SiteValue {
  const texts = TEXT_SOURCES[name];
  if (!texts) return plainValue(source, name);
  const inHead = (element: string): SiteValue => {
    return { name: element, value: headValue(source.outline.head, element)?.trim() ?? "", origin: "head" };
  };
  const plain = texts.values.map((each) => plainValue(source, each));
  return plain.find(({ origin }) => origin) ?? texts.elements.map(inHead).find(({ value }) => value) ?? inHead(name);
}

function rewrite({ name, text, path }: FoundDirective, value: string): Edit {
  return { kind: "text", path, ...changeBetween(text, formatDirective({ name, value })) };
}

/** A directive that holds the cursor or subs becomes a comment, so that the cursor stays and the subs stay unpublished. */
function takeOut({ root }: Outline, { path }: FoundDirective, cursor: Path): Edit {
  const { subs = [], attributes } = headlineAt(root, path) ?? {};
  if (subs.length > 0 || isWithin(cursor, path)) {
    const others = Object.entries(attributes ?? {}).filter(([name]) => nameKey(name) !== "iscomment");
    return { kind: "attributes", path, attributes: { ...Object.fromEntries(others), isComment: "true" } };
  }
  return { kind: "splice", at: { parent: path.slice(0, -1), index: path.at(-1) ?? 0 }, remove: 1, insert: [] };
}

/** A directive in a draft counts in the preview alone, so the one that the export reads is written too. */
function writeDirective(outline: Outline, name: string, value: string): Edit[] {
  // An outline that is a draft as a whole will one day be published as it stands.
  const isPublic = ({ path }: FoundDirective) => !isPrivateAt(outline, path) || isPrivateAt(outline, []);
  const existing = directivesNamed(outline.root, name);
  const exported = existing.findLast(isPublic);
  const winners = [...new Set([existing.at(-1), exported])];
  const edits = winners.flatMap((directive) => (directive ? rewrite(directive, value) : []));
  if (exported) return edits;
  const last = siteDirectives(outline.root).findLast(isPublic)?.path;
  const at = { parent: last?.slice(0, -1) ?? [], index: (last?.at(-1) ?? -1) + 1 };
  const insert = [createHeadline(outline.nextId, formatDirective({ name, value }))];
  return [...edits, { kind: "splice", at, remove: 0, insert }];
}

function clear({ outline, settings }: SiteSource, name: string, cursor: Path): Edit[] {
  // Only an empty directive can undo what the settings file says.
  if (attributeOf({ attributes: settings }, name)) return writeDirective(outline, name, "");
  const { root } = outline;
  const edits = directivesNamed(root, name).map((directive) => takeOut(outline, directive, cursor));
  if (attributeOf(root, name) !== undefined) {
    const others = Object.entries(root.attributes).filter(([other]) => nameKey(other) !== nameKey(name));
    edits.push({ kind: "attributes", path: [], attributes: Object.fromEntries(others) });
  }
  return edits.reverse();
}

/** A long title that only repeats the title is kept in step with it. */
function writeHead({ head }: Outline, now: SiteValue, value: string): Edit {
  const repeats = now.name === "longTitle" && headValue(head, "title")?.trim() === now.value;
  const changed = withHeadValue(head, now.name, value || undefined);
  return { kind: "head", head: repeats ? withHeadValue(changed, "title", value || undefined) : changed };
}

/** The edits that give the site this value. An empty one goes back to the default. */
export function designEdits(source: SiteSource, name: DesignName, value: string, cursor: Path): Edit[] {
  const now = designValue(source, name);
  if (now.value === value) return [];
  if (now.origin === "head") return [writeHead(source.outline, now, value)];
  return value ? writeDirective(source.outline, now.name, value) : clear(source, now.name, cursor);
}

/** Whether a value holds tags or macros that its author wrote. It is then edited as it is written. */
export const holdsMarkup = (written: string): boolean => /<\/[a-z]|<(img|br)\b|<%.*%>/i.test(written);

/** Titles and labels are HTML. This escapes only what would otherwise be read as a tag, a macro or an entity. */
export const textAsHtml = (text: string): string =>
  text.replace(/&(?=#?\w)/g, (and, at: number) => (startsEntity(text, at) ? "&amp;" : and)).replace(/<(?=\S)/g, "&lt;");

function startsEntity(text: string, at: number): boolean {
  const [start = ""] = /^&#?\w+;?/.exec(text.slice(at)) ?? [];
  return decodeHTML(start) !== start;
}

export const htmlAsText = (written: string): string => (holdsMarkup(written) ? written : decodeHTML(written));
