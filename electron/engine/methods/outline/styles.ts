/** Rules become inline styles on a headline's own line, which its subs stand outside of, so none is inherited. */
import { escapeHtml } from "../../text/html";
import type { Properties } from "./rules";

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
