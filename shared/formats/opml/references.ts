import { decodeHTMLStrict } from "entities/decode";
import { storable } from "../../text/characters";
import type { InputText } from "../reading/input-text";

const XML_ENTITIES = new Map([
  ["&amp;", "&"],
  ["&lt;", "<"],
  ["&gt;", ">"],
  ["&quot;", '"'],
  ["&apos;", "'"],
]);
/** Numbers come in runs, because some programs write an emoji as two references. */
const REFERENCE = /&[a-z][a-z\d]*;|(?:&#(?:\d+|x[\da-f]+);)+|&/gi;

/** Replaces character references. Entities from a DTD are never expanded: they stay as text, like a bare ampersand. */
export function resolveReferences(raw: string, source: InputText, offset: number): string {
  if (!raw.includes("&")) return raw;
  return raw.replace(REFERENCE, (reference, index: number) => {
    const known = XML_ENTITIES.get(reference);
    if (known) return known;
    if (reference[1] === "#") {
      const characters = reference.replace(/&(#\w+);/g, (_, number: string) => characterNumbered(number));
      const kept = storable(characters);
      if (kept !== characters) source.repair("references to characters that XML forbids were replaced", offset + index);
      return kept;
    }
    const character = decodeHTMLStrict(reference);
    const what = character === reference ? "a bare & was kept as text" : "an HTML entity was read as its character";
    source.repair(what, offset + index);
    return character;
  });
}

function characterNumbered(number: string): string {
  const code = Number(number.replace("#", "0"));
  return String.fromCodePoint(code > 0x10ffff ? 0xffff : code);
}
