/** The manual's pages: the Markdown files of docs/, bundled into the window and rendered as HTML. */

import MarkdownIt from "markdown-it";

const sources = import.meta.glob<string>("../../docs/*.md", { query: "?raw", import: "default", eager: true });
const images = import.meta.glob<string>("../../docs/**/*.{png,svg}", { query: "?url", import: "default", eager: true });

/** The order for reading. Any other page follows these. */
const ORDER = `tutorial window editor preview design themes site-language pages rich-pages photographs
  search-and-galleries scripting publishing exporting`.split(/\s+/);

interface ManualPage {
  /** Its file's name, which is how other pages link to it. */
  readonly name: string;
  readonly title: string;
  readonly source: string;
}

const placeOf = ({ name }: ManualPage) => ORDER.indexOf(name.replace(".md", "")) + 1 || ORDER.length + 1;

export const PAGES: readonly ManualPage[] = Object.entries(sources)
  .map(([path, source]) => {
    const name = path.slice(path.lastIndexOf("/") + 1);
    return { name, title: /^# (.+)/m.exec(source)?.[1]?.replaceAll("`", "") ?? name, source };
  })
  .sort((a, b) => placeOf(a) - placeOf(b));

/** A heading's anchor, made as GitHub makes it, so that the same links work there and here. */
const anchorOf = (heading: string) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");

const markdown = new MarkdownIt();
markdown.core.ruler.push("manual", ({ tokens }) => {
  tokens.forEach((token, index) => {
    if (token.type === "heading_open") token.attrSet("data-anchor", anchorOf(tokens[index + 1]?.content ?? ""));
    // The content security policy forbids the inline style that aligns a column.
    if (token.type === "td_open" || token.type === "th_open") token.attrs = null;
    for (const image of token.children?.filter(({ type }) => type === "image") ?? []) {
      image.attrSet("src", images[`../../docs/${image.attrGet("src")}`] ?? "");
    }
  });
});

export const htmlOf = ({ source }: ManualPage): string => markdown.render(source);
