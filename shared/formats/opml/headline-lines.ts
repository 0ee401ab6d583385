/** The `<outline>` lines of a file. Autosave writes them all after each edit, but spells out only what changed. */
import { type Headline, NO_ATTRIBUTES } from "../../outline/headline";
import { attributesXml, type Prefixes } from "./attributes";
import { escapeAttribute } from "./xml";

declare const TextEncoder: new () => { encode(text: string): Uint8Array };

const encoder = new TextEncoder();
export const utf8 = (text: string): Uint8Array => encoder.encode(text);

/** A run ends once it has this many characters. */
const RUN_LENGTH = 16_384;
/** A branch with more headlines than this is cut into runs of its own. */
const SMALL_BRANCH = 200;

/** Siblings that follow one another, as they were last written. */
interface EncodedRun {
  readonly headlines: readonly Headline[];
  readonly indent: string;
  readonly bytes: Uint8Array;
  readonly unbound: Prefixes;
}

/** By their first headline. */
const runs = new WeakMap<Headline, EncodedRun>();

/** Adds the lines of all that is below the headline to `pieces`, and their undeclared prefixes to `unbound`. */
export function addSubs({ subs }: Headline, indent: string, unbound: Prefixes, pieces: Uint8Array[]): void {
  for (let at = 0, sub = subs[0]; sub; sub = subs[at]) {
    const run = knownRun(subs, at, indent) ?? (isSmall(sub) ? newRun(subs, at, indent) : undefined);
    if (run) {
      pieces.push(run.bytes);
      for (const prefix of run.unbound) unbound.add(prefix);
    } else {
      // The start tag comes last, as it may declare what the subs use.
      const start = pieces.push(utf8("")) - 1;
      const inner: Prefixes = new Set();
      addSubs(sub, `${indent}\t`, inner, pieces);
      pieces[start] = utf8(`${startTag(sub, indent, inner, unbound)}>\n`);
      pieces.push(utf8(`${indent}</outline>\n`));
    }
    at += run?.headlines.length ?? 1;
  }
}

function knownRun(siblings: readonly Headline[], at: number, indent: string): EncodedRun | undefined {
  const first = siblings[at];
  const run = first && runs.get(first);
  const isCurrent = run?.indent === indent && run.headlines.every((member, index) => member === siblings[at + index]);
  return isCurrent ? run : undefined;
}

function newRun(siblings: readonly Headline[], at: number, indent: string): EncodedRun {
  const headlines: Headline[] = [];
  const unbound: Prefixes = new Set();
  let xml = "";
  for (let next = siblings[at]; next && xml.length < RUN_LENGTH; next = siblings[at + headlines.length]) {
    if (headlines.length > 0 && (!isSmall(next) || knownRun(siblings, at + headlines.length, indent))) break;
    runs.delete(next);
    headlines.push(next);
    xml += branchXml(next, indent, unbound);
  }
  const run = { headlines, indent, bytes: utf8(xml), unbound };
  if (headlines[0]) runs.set(headlines[0], run);
  return run;
}

function isSmall(headline: Headline): boolean {
  const roomAfter = (room: number, { subs }: Headline): number =>
    subs.length > room ? -1 : subs.reduce(roomAfter, room - subs.length);
  return roomAfter(SMALL_BRANCH, headline) >= 0;
}

function branchXml(headline: Headline, indent: string, unbound: Prefixes): string {
  const { text, attributes, subs } = headline;
  if (subs.length === 0 && attributes === NO_ATTRIBUTES) return `${indent}<outline text="${escapeAttribute(text)}"/>\n`;
  const inner: Prefixes = new Set();
  const deeper = `${indent}\t`;
  let below = "";
  for (const sub of subs) below += branchXml(sub, deeper, inner);
  const tag = startTag(headline, indent, inner, unbound);
  return below ? `${tag}>\n${below}${indent}</outline>\n` : `${tag}/>\n`;
}

/** Without its `>`. What the headline and its subs (`inner`) leave undeclared is added to `unbound`. */
function startTag({ text, attributes }: Headline, indent: string, inner: Prefixes, unbound: Prefixes): string {
  const tag = `${indent}<outline text="${escapeAttribute(text)}"${attributesXml(attributes, inner, "text")}`;
  for (const prefix of inner) unbound.add(prefix);
  return tag;
}
