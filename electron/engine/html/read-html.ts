/** Reads HTML as a browser does, through htmlparser2's tokenizer. It builds no tree, so its time is linear. */
import { decodeHTMLAttribute } from "entities/decode";
import { QuoteType, Tokenizer } from "htmlparser2";

export interface HtmlAttribute {
  /** In lower case. */
  readonly name: string;
  /** With its character references decoded. */
  readonly value: string;
  /** Where the value stands in the source, with its quotes. Both are equal when the attribute has none. */
  readonly start: number;
  readonly end: number;
}

/** Names are in lower case. An element that closes itself, as `<path/>` does, gets no call of `closeTag`. */
export interface HtmlHandlers {
  openTag?(name: string, attributes: readonly HtmlAttribute[], closesItself: boolean): void;
  closeTag?(name: string): void;
  /** Text as it is written, the content of scripts and style sheets included. Comments are passed over. */
  text?(source: string): void;
}

const ignore = () => {};

export function readHtml(html: string, { openTag, closeTag, text }: HtmlHandlers): void {
  const nameAt = (start: number, end: number) => html.slice(start, end).toLowerCase();
  let [tag, name, written] = ["", "", ""];
  let attributes: HtmlAttribute[] = [];
  const tokenizer = new Tokenizer(
    { decodeEntities: false, recognizeSelfClosing: true },
    {
      onopentagname(start, end) {
        tag = nameAt(start, end);
        attributes = [];
      },
      onattribname(start, end) {
        name = nameAt(start, end);
        written = "";
      },
      onattribdata(start, end) {
        written += html.slice(start, end);
      },
      onattribend(quote, end) {
        const quotes = quote === QuoteType.Single || quote === QuoteType.Double ? 2 : 0;
        const value = written.includes("&") ? decodeHTMLAttribute(written) : written;
        attributes.push({ name, value, start: end - written.length - quotes, end });
      },
      onopentagend: () => openTag?.(tag, attributes, false),
      onselfclosingtag: () => openTag?.(tag, attributes, true),
      onclosetag: (start, end) => closeTag?.(nameAt(start, end)),
      ontext: (start, end) => text?.(html.slice(start, end)),
      onattribentity: ignore,
      ontextentity: ignore,
      oncdata: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onprocessinginstruction: ignore,
      onend: ignore,
    },
  );
  tokenizer.write(html);
  tokenizer.end();
}
