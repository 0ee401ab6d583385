import type { Argument } from "../page/language";

/** An unquoted word stands for the value of that name, or else for itself. */
type WrittenArgument = Argument | { readonly word: string };

/** `name`, or `name ("text", 2, true, word)`. */
export interface Call {
  readonly name: string;
  /** Undefined without parentheses. */
  readonly args?: readonly WrittenArgument[];
}

const CALL = /^([\p{L}_][\p{L}\p{N}_:-]*)\s*(?:\((.*)\)\s*;?)?$/su;
const ARGUMENT =
  /\s*(?:"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|[“”]([^“”]*)[“”]|(-?\d+(?:\.\d+)?)|([\p{L}_][\p{L}\p{N}_-]*))\s*(?:,|$)/suy;
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t" };

const unescaped = (text: string) =>
  text.replace(/\\(?:u([\da-fA-F]{4})|(.))/gs, (_, code: string | undefined, character: string) =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : (ESCAPES[character] ?? character),
  );

function parseArguments(list: string): WrittenArgument[] | undefined {
  const args: WrittenArgument[] = [];
  ARGUMENT.lastIndex = 0;
  while (ARGUMENT.lastIndex < list.length) {
    const [whole, double, single, curly, number, word] = ARGUMENT.exec(list) ?? [];
    if (!whole) return undefined;
    if (number !== undefined) args.push(Number(number));
    else if (word !== undefined) args.push(word === "true" || (word === "false" ? false : { word }));
    else args.push(curly ?? unescaped(double ?? single ?? ""));
  }
  return args;
}

/** Undefined for anything but a plain name or a plain call. */
export function parseCall(text: string): Call | undefined {
  const [, name, list] = CALL.exec(text.trim()) ?? [];
  if (name === undefined) return undefined;
  if (list === undefined) return { name };
  const args = parseArguments(list.trim());
  return args && { name, args };
}
