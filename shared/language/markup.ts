/** Writes inline formatting in the dialect of the place where it goes. */
import { type Dialect, isSource } from "./dialect";

export type InlineFormat = "bold" | "italic" | "code";
export type Marks = readonly [open: string, close: string];

const HTML_MARKS: Record<InlineFormat, Marks> = {
  bold: ["<b>", "</b>"],
  italic: ["<i>", "</i>"],
  code: ["<code>", "</code>"],
};
const MARKDOWN_MARKS: Record<InlineFormat, Marks> = { bold: ["**", "**"], italic: ["*", "*"], code: ["`", "`"] };
const RST_MARKS: Record<InlineFormat, Marks> = { ...MARKDOWN_MARKS, code: ["``", "``"] };

export const takesMarkup = (dialect: Dialect): boolean => dialect === "html" || !isSource(dialect);

export const marksFor = (format: InlineFormat, dialect: Dialect): Marks =>
  (dialect === "markdown" ? MARKDOWN_MARKS : dialect === "rst" ? RST_MARKS : HTML_MARKS)[format];

/** An address that no dialect's syntax can end early. */
export const sealed = (address: string) =>
  address.replace(/[ "()<>`]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`);

/** The link, and the offsets in it at which its label and its address end. */
export function writeLink(label: string, url: string, dialect: Dialect) {
  const address = sealed(url);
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
  if (dialect === "markdown") return `![${alt}](${sealed(url)})`;
  if (dialect === "rst") return `.. image:: ${sealed(url)}`;
  return takesMarkup(dialect) ? `<img src="${sealed(url)}" alt="${alt}">` : sealed(url);
}

export const isWebAddress = (text: string): boolean => /^(https?:\/\/|mailto:)\S+$/i.test(text);
