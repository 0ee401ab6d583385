/** Works out the character encoding of a fetched reply, and decodes it. */
import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";

/** How far into a document its own declaration is looked for, as in browsers. */
const DECLARATION_BYTES = 1024;
const BYTE_ORDER_MARKS = { efbbbf: "utf-8", fffe: "utf-16le", feff: "utf-16be" };
const IN_HEADER = /;\s*charset\s*=\s*["']?([\w.:-]+)/i;
const IN_DOCUMENT = /<(?:\?xml[^>]*encoding|meta[^>]*charset)\s*=\s*["']?([\w.:-]+)/i;
/** On the web these labels all mean Windows-1252. */
const WESTERN = /^(iso[-_]?8859-?1|latin-?1|(us-)?ascii)$/i;

function known(label: string | undefined): string | undefined {
  if (label === undefined || !iconv.encodingExists(label)) return undefined;
  return WESTERN.test(label) ? "windows-1252" : label;
}

function charsetOf(bytes: Buffer, contentType: string | null): string {
  const start = bytes.toString("hex", 0, 3);
  return (
    Object.entries(BYTE_ORDER_MARKS).find(([mark]) => start.startsWith(mark))?.[1] ??
    known(contentType?.match(IN_HEADER)?.[1]) ??
    (isUtf8(bytes) ? "utf-8" : known(bytes.toString("latin1", 0, DECLARATION_BYTES).match(IN_DOCUMENT)?.[1])) ??
    "windows-1252"
  );
}

/** Decodes by byte-order mark, then the header's charset, then strict UTF-8, then the document's own declaration. */
export const decodeReply = (bytes: Buffer, contentType: string | null): string =>
  iconv.decode(bytes, charsetOf(bytes, contentType));
