import type { Attributes } from "../../outline/headline";
import { escapeAttribute, freeName, isXmlName, xmlName } from "./xml";

/** The namespace prefixes that some markup uses and does not declare. */
export type Prefixes = Set<string>;

/** Adds the prefixes that the attributes use to those of the element's content, and removes those they declare. */
export function attributesXml(attributes: Attributes, unbound: Prefixes, reserved?: string): string {
  let xml = "";
  const written = new Set([reserved]);
  const isTaken = (name: string) => written.has(name) || Object.hasOwn(attributes, name);
  for (const [name, value] of Object.entries(attributes)) {
    const isAllowed = isXmlName(name) && name !== reserved && (value !== "" || !name.startsWith("xmlns:"));
    const spelled = isAllowed ? name : freeName(xmlName(name).replace(":", "_"), isTaken);
    written.add(spelled);
    notePrefix(spelled, unbound);
    xml += ` ${spelled}="${escapeAttribute(value)}"`;
  }
  for (const prefix of unbound) if (written.has(`xmlns:${prefix}`)) unbound.delete(prefix);
  return xml;
}

export function notePrefix(name: string, unbound: Prefixes): void {
  const prefix = name.slice(0, Math.max(0, name.indexOf(":")));
  if (prefix && prefix !== "xml" && prefix !== "xmlns") unbound.add(prefix);
}
