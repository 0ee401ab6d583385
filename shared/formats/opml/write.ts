import { type HeadElement, type Outline, textOf } from "../../outline/outline";
import { storable } from "../../text/characters";
import { decodeText } from "../../text/decode";
import { joined, type Pieces } from "../../text/pieces";
import { attributesXml, notePrefix, type Prefixes } from "./attributes";
import { addSubs, utf8 } from "./headline-lines";
import { COMMENT, escapeText, INSTRUCTION, xmlName } from "./xml";

/** Well-formed XML with one headline a line. Equal outlines give equal text. */
export const writeOpml = (outline: Outline): string => decodeText(joined(encodeOpml(outline)));

/** The same as the bytes of a file, in pieces. After an edit, all but a few are the pieces that it gave before. */
export function encodeOpml({ attributes, head, root }: Outline): Pieces {
  const unbound: Prefixes = new Set();
  const instructions = head.filter(isInstruction).map((element) => `${elementXml(element, "", unbound)}\n`);
  const elements = head.filter((element) => !isInstruction(element));
  const headXml = elements.map((element) => `\t\t${elementXml(element, "\t\t", unbound)}\n`).join("");
  const inBody: Prefixes = new Set();
  const summits: Uint8Array[] = [];
  addSubs(root, "\t\t", inBody, summits);
  const bodyAttributes = attributesXml(root.attributes, inBody);
  for (const prefix of inBody) unbound.add(prefix);
  const opmlAttributes = attributesXml(attributes, unbound);
  // A parser that knows namespaces refuses a prefix with no declaration, as one pasted from another outline has.
  const declarations = [...unbound].map((prefix) => ` xmlns:${prefix}="urn:undeclared:${encodeURI(prefix)}"`);
  const opening =
    `<?xml version="1.0" encoding="UTF-8"?>\n${instructions.join("")}` +
    `<opml${opmlAttributes}${declarations.join("")}>\n` +
    `\t<head>\n${headXml}\t</head>\n` +
    `\t<body${bodyAttributes}>\n`;
  return [utf8(opening), ...summits, utf8("\t</body>\n</opml>\n")];
}

const isInstruction = (element: HeadElement) =>
  element.name === INSTRUCTION && /^(?!xml(?:\s|$))[a-z][\w.-]*(?:\s|$)/i.test(textOf(element));

/** `indent` is undefined inside text, where added white space would be content. */
function elementXml(element: HeadElement, indent: string | undefined, unbound: Prefixes): string {
  if (isInstruction(element)) return `<?${storable(textOf(element)).replaceAll("?>", "? >")}?>`;
  if (element.name === COMMENT || element.name === INSTRUCTION) {
    return `<!--${storable(textOf(element)).replace(/-(?=-|$)/g, "- ")}-->`;
  }
  const name = xmlName(element.name);
  const inner: Prefixes = new Set();
  notePrefix(name, inner);
  const hasOnlyElements = element.children.length > 0 && element.children.every((child) => typeof child !== "string");
  const deeper = indent !== undefined && hasOnlyElements ? `${indent}\t` : undefined;
  const children = element.children.map((child) =>
    typeof child === "string" ? escapeText(child) : elementXml(child, deeper, inner),
  );
  const content = deeper ? `\n${deeper}${children.join(`\n${deeper}`)}\n${indent}` : children.join("");
  const xml = `<${name}${attributesXml(element.attributes, inner)}>${content}</${name}>`;
  for (const prefix of inner) unbound.add(prefix);
  return xml;
}
