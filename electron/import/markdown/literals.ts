/** The plain values in Eleventy's JavaScript front matter and data files, which are read and never run. */
import JSON5 from "json5";
import { Fields, isData } from "./fields";

const EXPORT = /^(?:export default|module\.exports ?=)/m;
const DECLARATION = /^(?:const|let|var) +(\w+) *=/m;

function literalIn(code: string): unknown {
  try {
    return JSON5.parse(code.replace(/;[ \t]*(?:\/\/.*)?$/gm, ""));
  } catch {
    return undefined;
  }
}

/** The values of one object, or of a series of declarations. `hasCode` says that some of it was no plain value. */
export function literalsIn(code: string): { fields: Fields; hasCode: boolean } {
  const object = literalIn(code.replace(EXPORT, ""));
  if (isData(object)) return { fields: new Fields(object), hasCode: false };
  const [before = "", ...parts] = code.split(DECLARATION);
  const entries = parts.flatMap((name, at) => (at % 2 === 0 ? [[name, literalIn(parts[at + 1] ?? "")] as const] : []));
  const plain = entries.filter(([, value]) => value !== undefined);
  const hasCode = plain.length < entries.length || literalIn(`${before}\n0`) !== 0;
  return { fields: new Fields(Object.fromEntries(plain)), hasCode };
}
