/**
 * The part of the OPML reader that reads `<head>`, which may hold any XML. The head is first repaired into well-formed
 * XML, and then parsed with fast-xml-parser.
 */

import { XMLParser } from "fast-xml-parser";
import { LIMITS } from "../../limits";
import type { Attributes } from "../../outline/headline";
import type { HeadElement } from "../../outline/outline";
import { type InputText, TOO_DEEP } from "../reading/input-text";
import { resolveReferences, type Scanner } from "./scanner";
import { COMMENT, escapeAttribute, escapeText, INSTRUCTION, xmlName } from "./xml";

/** A prefix for every name that the parser sees, because it refuses or renames names such as `constructor`. */
const GUARD = "_";
const OPML_TAG = /^(?:head|body|opml|outline)$/i;

/** A node in fast-xml-parser's `preserveOrder` form: text, or one key for the name and `:@` for the attributes. */
type ParsedNode = { "#text"?: string; ":@"?: Attributes } & { [name: `${typeof GUARD}${string}`]: ParsedNode[] };

/** A comment or an instruction in the shape of a head element. */
export const remarkElement = (kind: "comment" | "instruction", content: string): HeadElement => ({
  name: kind === "comment" ? COMMENT : INSTRUCTION,
  attributes: {},
  children: [content],
});

/** Reads elements from the scanner's place up to, and not including, the tag that ends the head. */
export function readHead(scanner: Scanner, source: InputText): HeadElement[] {
  const start = scanner.end;
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: "",
    parseTagValue: false,
    trimValues: false,
    processEntities: false,
    maxNestedTags: LIMITS.nestingLevels + 1,
  });
  const [head]: ParsedNode[] = parser.parse(`<${GUARD}>${wellFormed(scanner, source)}</${GUARD}>`);

  const childrenOf = (nodes: ParsedNode[] = []): HeadElement["children"] => {
    const children = nodes.map(childFrom);
    const isLayout = (child: HeadElement | string) => typeof child === "string" && /^\n[ \t\n]*$/.test(child);
    const hasOnlyElements = children.length > 1 && children.every((child) => isLayout(child) || isElement(child));
    return hasOnlyElements ? children.filter(isElement) : children;
  };
  const childFrom = (node: ParsedNode): HeadElement | string => {
    const key = Object.keys(node).find((name) => name.startsWith(GUARD));
    if (!key) return resolveReferences(node["#text"] ?? "", source, start);
    const name = key.slice(GUARD.length);
    const pairs = Object.entries(node[":@"] ?? {});
    const attributes = Object.fromEntries(
      pairs.map(([guarded, value]) => [guarded.slice(GUARD.length), resolveReferences(value, source, start)]),
    );
    return { name, attributes, children: childrenOf(node[`${GUARD}${name}`]) };
  };

  return childrenOf(head?.[GUARD]).flatMap((child) => {
    if (isElement(child)) return [child];
    if (!child.trim()) return [];
    source.repair("loose text in the head was kept as a comment", start);
    return [remarkElement("comment", child.trim())];
  });
}

const isElement = (child: HeadElement | string) => typeof child !== "string";

/** The head's content as sound XML. A tag that lacks its partner is taken for raw HTML, and becomes text. */
function wellFormed(scanner: Scanner, source: InputText): string {
  const pieces: string[] = [];
  const open: { name: string; piece: number; raw: string; start: number }[] = [];
  const asText = (raw: string, start: number) => {
    source.repair("a tag in the head that has no partner was kept as text", start);
    return escapeText(raw);
  };
  const abandonFrom = (depth: number) => {
    for (const { piece, raw, start } of open.splice(depth)) pieces[piece] = asText(raw, start);
  };
  let closing = -1;
  const closesLater = (offset: number) => {
    if (closing < offset) closing = offset + source.text.slice(offset).search(/<\/head\s*>/i);
    return closing >= offset;
  };

  for (let token = scanner.next(); token !== "eof"; token = scanner.next()) {
    const { raw, start, content } = scanner;
    if (token === "start" || token === "end") {
      const name = xmlName(scanner.name);
      const depth = token === "end" ? open.map((tag) => tag.name.toLowerCase()).lastIndexOf(name.toLowerCase()) : -1;
      if (OPML_TAG.test(name) && depth === -1 && (token === "end" || !closesLater(start))) {
        scanner.end = start;
        break;
      }
      if (token === "start") {
        if (!scanner.isEmptyElement) open.push({ name, piece: pieces.length, raw, start });
        if (open.length > LIMITS.nestingLevels) throw source.error(TOO_DEEP, start);
        pieces.push(startTag(name, scanner));
        continue;
      }
      if (depth !== -1) abandonFrom(depth + 1);
      pieces.push(depth === -1 ? asText(raw, start) : `</${GUARD}${open.pop()?.name}>`);
    } else if (token === "comment" || token === "instruction") {
      const { name } = remarkElement(token, content);
      pieces.push(`<${GUARD}${name}>${escapeText(content)}</${GUARD}${name}>`);
    } else {
      pieces.push(escapeText(token === "text" ? content : raw));
    }
  }
  abandonFrom(0);
  return pieces.join("");
}

function startTag(name: string, { allAttributes, isEmptyElement }: Scanner): string {
  const pairs = Object.entries(allAttributes).map(([key, value]) => ` ${GUARD}${key}="${escapeAttribute(value)}"`);
  return `<${GUARD}${name}${pairs.join("")}${isEmptyElement ? "/" : ""}>`;
}
