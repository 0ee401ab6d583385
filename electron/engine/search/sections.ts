/** Takes the words of a rendered page for the search index, section by section. */
import { decodeEntities } from "../html/headline-html";
import { type HtmlAttribute, readHtml } from "../html/read-html";

/** The text under one heading, which a result can link to. The first has no heading. */
export type SearchSection = readonly [anchor: string, heading: string, text: string];

/** Elements that surround a page's own text. */
const FRAME = new Set(["head", "nav", "form", "template"]);
/** Elements whose content is not prose. */
const NOT_PROSE = new Set(["script", "style", "svg", "math", "textarea"]);
const BREAKS_WORDS = /^(br|p|div|li|h\d|t[dhr]|pre|blockquote|summary|figcaption|section|d[dt])$/;
const HEADING = /^h[1-6]$/;

const attributeNamed = (attributes: readonly HtmlAttribute[], wanted: string) =>
  attributes.find(({ name }) => name === wanted)?.value;

/** The links to the pages inside a page, and to its own lines, are no part of its text either. */
const isFrame = (name: string, attributes: readonly HtmlAttribute[]) =>
  FRAME.has(name) || (name === "a" && /^(page-link|permalink)$/.test(attributeNamed(attributes, "class") ?? ""));

/** The source of a diagram and of faulty TeX is no prose, and a formula on a line of its own makes no sense as text. */
const UNREADABLE = /^(language-mermaid|wedge-maths-fault|tml-display)$/;

function isLeftOut(tag: string, attributes: readonly HtmlAttribute[]): boolean {
  const className = attributeNamed(attributes, "class") ?? "";
  // A formula in a sentence is a word of that sentence.
  if (className === "wedge-maths") return false;
  return NOT_PROSE.has(tag) || UNREADABLE.test(className) || isFrame(tag, attributes);
}

const plain = (source: string) =>
  decodeEntities(source)
    .replace(/[\u2061-\u2064]/g, "")
    .replace(/\s+/g, " ")
    .trim();

/** Cuts a page's body at each heading that has an id. A first heading that only repeats the title starts no section. */
export function sectionsOf(body: string, title: string): SearchSection[] {
  const sections: SearchSection[] = [];
  let [anchor, heading, text] = ["", "", ""];
  /** The heading that is being read, and the text that came before it. */
  let open: { tag: string; id: string; before: string } | undefined;
  /** The element that is being left out, and its text, which counts after all if the element is never closed. */
  let skipped: { tag: string; text: string } | undefined;

  function endHeading({ id, before }: { id: string; before: string }): void {
    const words = plain(text);
    [text, open] = [before, undefined];
    if (sections.length === 0 && words === title) return;
    sections.push([anchor, heading, plain(before)]);
    [anchor, heading, text] = [id, words, ""];
  }

  function add(source: string): void {
    if (skipped) skipped.text += source;
    else text += source;
  }

  readHtml(body, {
    text: add,
    openTag(tag, attributes, closesItself) {
      const id = HEADING.test(tag) && !open && !skipped ? attributeNamed(attributes, "id") : undefined;
      if (id) [open, text] = [{ tag, id, before: text }, ""];
      else if (BREAKS_WORDS.test(tag)) add(" ");
      else if (!closesItself && isLeftOut(tag, attributes)) skipped ??= { tag, text: "" };
    },
    closeTag(tag) {
      if (tag === skipped?.tag) {
        skipped = undefined;
        if (!NOT_PROSE.has(tag)) add(" ");
      } else if (tag === open?.tag && !skipped) endHeading(open);
      else if (BREAKS_WORDS.test(tag)) add(" ");
    },
  });
  return [...sections, [anchor, heading, plain(`${open?.before ?? ""} ${text}${skipped?.text ?? ""}`)]];
}
