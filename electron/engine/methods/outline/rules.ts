/**
 * Reads `<rules>` headlines, which style an outline level by level, and turns them into inline styles. A style goes on
 * a headline's own line and not around its subs, so they do not inherit it.
 */
import type { Headline } from "../../../../shared/outline/headline";
import { escapeHtml } from "../../html/headline-html";
import type { PageContext } from "../../page/context";
import { templateRules } from "../../passes/templates";
import { glossaryOf, substitute } from "../../substitution/substitute";
import { linesBelow } from "../../tree/lines";
import { rulesAmong } from "../../tree/parts";

/** By property name, in lower case. */
export type Properties = ReadonlyMap<string, string>;

/** Levels count from 1 at the subs of the page. */
export interface LevelRule {
  readonly from: number;
  readonly to: number;
  readonly properties: Properties;
}

const RULE_OR_PROPERTY = /<rule\b([^>]*)>|<(?!rules\b)(-{0,2}[a-z][\w-]*)>((?:[^<]|<%)*)/gi;
const NAMED = /^\s*<rules\s*\(([^)]*)\)\s*\/?>/i;

function levelIn(page: PageContext, attributes: string, name: string, headline: Headline): number | undefined {
  const written = new RegExp(`\\b${name}\\s*=\\s*["'“”]?([^\\s"'“”/]*)`, "i").exec(attributes)?.[1];
  if (written === undefined) return undefined;
  if (/^infinity$/i.test(written)) return Number.POSITIVE_INFINITY;
  if (/^[1-9]\d*$/.test(written)) return Number(written);
  page.report(`${name}="${written}" is not a level. Use a number from 1, or infinity.`, headline);
  return undefined;
}

function sourceOf(page: PageContext, rules: Headline): Headline[] {
  const [, name] = NAMED.exec(rules.text) ?? [];
  if (name === undefined) return [rules];
  const glossary = glossaryOf(page);
  const entry = glossary.entry(rules.text.trim()) ?? glossary.entry(name.trim());
  if (!entry) page.report(`The glossary has no entry ${rules.text.trim()}. Add one, with the rules below it.`, rules);
  return entry ? [entry, rules] : [rules];
}

/** `level` is that of the `<rules>` headline. */
export function readRules(page: PageContext, headline: Headline, level: number): LevelRule[] {
  const rules: LevelRule[] = [];
  let properties: Map<string, string> | undefined;
  const open = (from = 1, to = Number.POSITIVE_INFINITY) => {
    properties = new Map();
    rules.push({ from: from + level - 1, to: to + level - 1, properties });
    return properties;
  };
  const below = sourceOf(page, headline).flatMap((source) => linesBelow(source));
  for (const line of [{ text: headline.text, headline }, ...below]) {
    for (const [, attributes, name, value = ""] of line.text.matchAll(RULE_OR_PROPERTY)) {
      const levelNamed = (attribute: string) => levelIn(page, attributes ?? "", attribute, line.headline);
      if (name === undefined) open(levelNamed("level"), levelNamed("to"));
      else (properties ?? open()).set(name.toLowerCase(), substitute(page, value, line.headline).trim());
    }
  }
  return rules;
}

/** The template's defaults, then the rules that stand before the page at each level above it. */
export function rulesReaching(page: PageContext): LevelRule[] {
  const defaults = templateRules(page);
  const { lineage } = page.place;
  const outer = lineage.flatMap(({ parent, headline }, index) => {
    if (!parent || rulesAmong(parent.headline).length === 0) return [];
    const { subs } = parent.headline;
    const earlier = rulesAmong(parent.headline).filter((rules) => subs.indexOf(rules) < subs.indexOf(headline));
    return earlier.flatMap((rules) => readRules(page, rules, index + 1 - lineage.length));
  });
  return [...(defaults ? readRules(page, defaults, 1) : []), ...outer];
}

const NO_PROPERTIES: Properties = new Map();

export function propertiesAt(rules: readonly LevelRule[], level: number): Properties {
  if (rules.length === 0) return NO_PROPERTIES;
  return new Map(rules.flatMap(({ from, to, properties }) => (from <= level && level <= to ? [...properties] : [])));
}

const BEHAVIOURS = new Set(["expanded", "no-icons", "icon-expand", "icon-collapse", "permalink", "numbering"]);
const OF_LINE = new Map([
  ["outline-space", "margin-bottom"],
  ["outline-space-before", "margin-top"],
]);
const OF_SUBS = new Map([
  ["outline-indent", "padding-inline-start"],
  ["list-space", "margin-bottom"],
]);

const asLength = (value: string) => (/^-?[\d.]+$/.test(value) ? `${value}px` : value);

function styleAttribute(properties: Properties, declare: (name: string, value: string) => string | undefined): string {
  if (properties.size === 0) return "";
  const declarations = [...properties].flatMap(([name, value]) => (value && declare(name, value)) || []);
  return declarations.length > 0 ? ` style="${escapeHtml(declarations.join("; "))}"` : "";
}

export const lineStyle = (properties: Properties): string =>
  styleAttribute(properties, (name, value) => {
    if (OF_LINE.has(name)) return `${OF_LINE.get(name)}: ${asLength(value)}`;
    return BEHAVIOURS.has(name) || OF_SUBS.has(name) ? undefined : `${name}: ${value}`;
  });

/** For the list of the headline's subs. */
export const subsStyle = (properties: Properties): string =>
  styleAttribute(properties, (name, value) => OF_SUBS.get(name) && `${OF_SUBS.get(name)}: ${asLength(value)}`);
