import { type Attributes, type Headline, NO_ATTRIBUTES } from "../../outline/headline";
import { type HeadElement, type Outline, textOf } from "../../outline/outline";
import { storable } from "../characters";
import { COMMENT, escapeAttribute, escapeText, freeName, INSTRUCTION, isXmlName, xmlName } from "./xml";

/** The namespace prefixes that some markup uses and does not declare. */
type Prefixes = Set<string>;

/** Autosave writes the whole file after each edit, but has to spell out only the branches that changed. */
const writtenHeadlines = new WeakMap<Headline, { indent: string; xml: string; unbound: readonly string[] }>();

/** Well-formed XML with one headline a line. Equal outlines give equal text. */
export function writeOpml({ attributes, head, root }: Outline): string {
  const unbound: Prefixes = new Set();
  const instructions = head.filter(isInstruction).map((element) => `${elementXml(element, "", unbound)}\n`);
  const elements = head.filter((element) => !isInstruction(element));
  const headXml = elements.map((element) => `\t\t${elementXml(element, "\t\t", unbound)}\n`).join("");
  const inBody: Prefixes = new Set();
  const summits = subsXml(root, "\t\t", inBody);
  const bodyAttributes = attributesXml(root.attributes, inBody);
  for (const prefix of inBody) unbound.add(prefix);
  const opmlAttributes = attributesXml(attributes, unbound);
  // A parser that knows namespaces refuses a prefix with no declaration, as one pasted from another outline has.
  const declarations = [...unbound].map((prefix) => ` xmlns:${prefix}="urn:undeclared:${encodeURI(prefix)}"`);
  return (
    `<?xml version="1.0" encoding="UTF-8"?>\n${instructions.join("")}` +
    `<opml${opmlAttributes}${declarations.join("")}>\n` +
    `\t<head>\n${headXml}\t</head>\n` +
    `\t<body${bodyAttributes}>\n${summits}\t</body>\n` +
    "</opml>\n"
  );
}

function subsXml({ subs }: Headline, indent: string, unbound: Prefixes): string {
  let xml = "";
  for (const sub of subs) {
    const isPlain = sub.subs.length === 0 && sub.attributes === NO_ATTRIBUTES;
    xml += isPlain ? `${indent}<outline text="${escapeAttribute(sub.text)}"/>\n` : headlineXml(sub, indent, unbound);
  }
  return xml;
}

function headlineXml(headline: Headline, indent: string, unbound: Prefixes): string {
  let written = writtenHeadlines.get(headline);
  if (written?.indent !== indent) {
    const inner: Prefixes = new Set();
    const subs = subsXml(headline, `${indent}\t`, inner);
    const tag = `<outline text="${escapeAttribute(headline.text)}"${attributesXml(headline.attributes, inner, "text")}`;
    const xml = subs ? `${indent}${tag}>\n${subs}${indent}</outline>\n` : `${indent}${tag}/>\n`;
    written = { indent, xml, unbound: [...inner] };
    writtenHeadlines.set(headline, written);
  }
  for (const prefix of written.unbound) unbound.add(prefix);
  return written.xml;
}

/** Adds the prefixes that the attributes use to those of the element's content, and removes those they declare. */
function attributesXml(attributes: Attributes, unbound: Prefixes, reserved?: string): string {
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

function notePrefix(name: string, unbound: Prefixes): void {
  const prefix = name.slice(0, Math.max(0, name.indexOf(":")));
  if (prefix && prefix !== "xml" && prefix !== "xmlns") unbound.add(prefix);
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
