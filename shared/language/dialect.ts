/** The dialects that a headline's text can be written in, and how each of them writes emphasis, links and images. */

/**
 * What a headline's text is written in. `notes` is outside any page, where both HTML and Markdown are usual;
 * `outline` is prose with HTML in it, and `html` a page's raw source.
 */
export type Dialect = "notes" | "outline" | "markdown" | "rst" | "html" | "css" | "javascript" | "verbatim";

/** Whether the dialect is source code, which is shown as it is typed and has no inline formatting. */
export const isSource = (dialect: Dialect): boolean =>
  dialect === "html" || dialect === "css" || dialect === "javascript" || dialect === "verbatim";

export type InlineFormat = "bold" | "italic" | "code";
export type Marks = readonly [open: string, close: string];

const HTML_MARKS: Record<InlineFormat, Marks> = {
  bold: ["<b>", "</b>"],
  italic: ["<i>", "</i>"],
  code: ["<code>", "</code>"],
};
const MARKDOWN_MARKS: Record<InlineFormat, Marks> = { bold: ["**", "**"], italic: ["*", "*"], code: ["`", "`"] };
const RST_MARKS: Record<InlineFormat, Marks> = { ...MARKDOWN_MARKS, code: ["``", "``"] };

/** Whether the Bold, Italic, Code and Link commands apply in the dialect. */
export const takesMarkup = (dialect: Dialect): boolean => dialect === "html" || !isSource(dialect);

export const marksFor = (format: InlineFormat, dialect: Dialect): Marks =>
  (dialect === "markdown" ? MARKDOWN_MARKS : dialect === "rst" ? RST_MARKS : HTML_MARKS)[format];

/** Percent-encodes the characters that would end a link's address early in any dialect. */
export const escapeAddress = (address: string) =>
  address.replace(/[ "()<>`]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`);

/** The link, and the offsets in it at which its label and its address end. */
export function writeLink(label: string, url: string, dialect: Dialect) {
  const address = escapeAddress(url);
  if (dialect !== "markdown" && dialect !== "rst") {
    const start = `<a href="${address}`;
    return { text: `${start}">${label}</a>`, addressEnd: start.length, labelEnd: `${start}">${label}`.length };
  }
  const [open, middle, close] = dialect === "markdown" ? ["[", "](", ")"] : ["`", " <", ">`_"];
  const text = open + label + middle + address + close;
  return { text, labelEnd: open.length + label.length, addressEnd: text.length - close.length };
}

export function writeImage(description: string, url: string, dialect: Dialect): string {
  const alt = description.replace(/[[\]<>"&\\]/g, " ").trim();
  if (dialect === "markdown") return `![${alt}](${escapeAddress(url)})`;
  if (dialect === "rst") return `.. image:: ${escapeAddress(url)}`;
  return takesMarkup(dialect) ? `<img src="${escapeAddress(url)}" alt="${alt}">` : escapeAddress(url);
}

export const isWebAddress = (text: string): boolean => /^(https?:\/\/|mailto:)\S+$/i.test(text);
