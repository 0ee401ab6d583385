/** Changes the values of HTML attributes in a text, and leaves every other character as it was. */
import { Tokenizer } from "htmlparser2";

interface SourceAttribute {
  /** The tag's name and the attribute's, in lower case. */
  readonly tag: string;
  readonly name: string;
  /** As it is written, without its quotes. */
  readonly value: string;
}

const HAS_TAG = /<[a-z]/i;
const NOT_AN_OPENING_TAG = /<(?![a-z])/gi;

function ignore(): void {}

/**
 * `replace` returns the new value, or undefined to keep the old one. For a text that is only partly HTML, `htmlIn`
 * returns a copy of the same length with the other parts blanked.
 *
 * Every opening tag counts, in comments and scripts too. Imported text is seldom well-formed, and a stray `<!--` or
 * `<script>` must not hide the rest of a page.
 */
export function replaceAttributeValues(
  text: string,
  replace: (attribute: SourceAttribute) => string | undefined,
  htmlIn = (html: string) => html,
): string {
  if (!HAS_TAG.test(text)) return text;
  let result = "";
  let copiedTo = 0;
  let tag = "";
  let name = "";
  // The tokenizer keeps no stack of open tags, so it takes linear time however many are never closed. In its XML mode
  // no element's content is raw text.
  const tokenizer = new Tokenizer(
    { xmlMode: true, decodeEntities: false },
    {
      onopentagname(start, end) {
        tag = text.slice(start, end).toLowerCase();
      },
      onattribname(start, end) {
        name = text.slice(start, end).toLowerCase();
      },
      onattribdata(start, end) {
        const value = replace({ tag, name, value: text.slice(start, end) });
        if (value === undefined) return;
        result += text.slice(copiedTo, start) + value;
        copiedTo = end;
      },
      onattribend: ignore,
      onattribentity: ignore,
      oncdata: ignore,
      onclosetag: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onend: ignore,
      onopentagend: ignore,
      onprocessinginstruction: ignore,
      onselfclosingtag: ignore,
      ontext: ignore,
      ontextentity: ignore,
    },
  );
  tokenizer.write(htmlIn(text).replace(NOT_AN_OPENING_TAG, " "));
  tokenizer.end();
  return result + text.slice(copiedTo);
}
