/** rest2web's built-in macros. Their names are common words, so only braces call them. */
import { isTrue, nameKey } from "../../../../shared/language/names";
import { resolveLink } from "../../links/resolve";
import { readTextFile } from "../../macros/inclusion";
import type { Macro, Named } from "../../page/language";
import { highlight } from "../../text/highlight";
import { escapeHtml, visibleText } from "../../text/html";
import { extensionOf } from "../../text/media-types";
import { ACRONYMS } from "./acronyms";
import { SMILIES } from "./smilies";

type TextMacro = (page: Parameters<Macro>[0], args: [string, ...string[]], headline: Parameters<Macro>[2]) => string;

/** A macro that needs at least one argument. */
const taking =
  (usage: string, macro: TextMacro): Macro =>
  (page, args, headline) => {
    const [first, ...rest] = args.map(String);
    if (first !== undefined) return macro(page, [first, ...rest], headline);
    throw new Error(`This macro needs more to go on. Write ${usage}, or {cl} and {cr} for plain braces.`);
  };

/** In reStructuredText, enclosed code stands in as far as the directive that holds it. */
function unindented(code: string): string {
  const margin = (code.match(/^ *(?=\S)/gm) ?? []).reduce((least, { length }) => Math.min(least, length), code.length);
  return code.replace(/^ +/gm, (spaces) => spaces.slice(margin)).replace(/^\s*\n|\s+$/g, "");
}

/** A blank line would end the block in Markdown. */
function codeBlock(code: string, language: string): string {
  const html = highlight(unindented(code), language).replace(/\n(?=\s*\n)/g, "&#10;");
  return `<pre class="pysrc"><code class="language-${escapeHtml(language)}">${html}</code></pre>`;
}

const MACROS: Named<Macro> = {
  curlyl: () => "{",
  curlyr: () => "}",
  lt: () => "&lt;",
  small: taking("{small;text}", (_page, parts) => `<small>${parts.join(";")}</small>`),
  name: taking("{name;anchor}", (_page, [name]) => `<a name="${escapeHtml(name)}" id="${escapeHtml(name)}"></a>`),
  title: taking("{title;text;level}", (_page, [text, size = "3"]) => {
    const level = /^\s*[1-6]\s*$/.test(size) ? Number(size) : 3;
    return `<h${level}>${text}</h${level}>`;
  }),
  acronym: taking("{acronym;word;meaning}", (page, [word, given], headline) => {
    const meaning = given ?? ACRONYMS.get(word.trim().toLowerCase());
    if (meaning) return `<abbr title="${escapeHtml(visibleText(meaning))}">${word}</abbr>`;
    page.report(`"${word}" is not a standard acronym. Give its meaning: {acronym;${word};meaning}.`, headline);
    return word;
  }),
  smiley: taking("{smiley;:-)}", (_page, parts) => {
    const code = parts.join(";").trim();
    return SMILIES.get(code.toLowerCase()) ?? escapeHtml(code);
  }),
  emoticon: taking("{emoticon;name}", (page, [name], headline) => {
    const url = resolveLink(page, `${page.raw("emoticonUrl") ?? "/images/"}${name.trim()}.gif`, headline);
    return `<img src="${escapeHtml(url)}" alt="${escapeHtml(name)}">`;
  }),
  include: taking("{include;file}", (page, [name, escapes], headline) => {
    const text = readTextFile(page, name.trim(), headline).replace(/\r?\n$/, "");
    if (!isTrue(escapes) && escapes?.trim() !== "1") return text;
    return escapeHtml(text)
      .replace(/^ | (?= )/gm, "&nbsp;")
      .replace(/\r?\n/g, "<br>\n");
  }),
  colorize: taking("{colorize;file}", (page, [name, language], headline) => {
    const extension = extensionOf(name.trim());
    const implied = !extension || extension === "txt" ? "python" : extension;
    return codeBlock(readTextFile(page, name.trim(), headline), language ?? implied);
  }),
  coloring: taking("{+coloring}code{-coloring}", (_page, [code, language = "python"]) => codeBlock(code, language)),
};

const SHORT_NAMES: Named<string> = {
  cl: "curlyl",
  cr: "curlyr",
  sm: "smiley",
  acro: "acronym",
  emo: "emoticon",
  inc: "include",
  col: "colorize",
};

const BY_NAME = new Map([
  ...Object.entries(MACROS),
  ...Object.entries(SHORT_NAMES).map(([short, name]) => [short, MACROS[name]] as const),
]);

export const rest2webMacro = (name: string): Macro | undefined => BY_NAME.get(nameKey(name));
