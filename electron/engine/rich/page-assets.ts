/**
 * Gives a finished page the styles and scripts of the callouts, tabs, diagrams and formulas that it shows. It goes by
 * the HTML, so it serves any template, and a post's excerpt brings only what is in the excerpt.
 */
import { deferredScriptTag, squeezedCss, stylesheetTag, textAsset, vendorAsset } from "../fragments/assets";
import type { PageContext, Pass } from "../page/context";
import calloutStyles from "./callouts.css?raw";
import diagramStyles from "./diagrams.css?raw";
import diagramScript from "./diagrams.js?raw";
import { typesetter } from "./maths";
import tabStyles from "./tabs.css?raw";
import tabScript from "./tabs.js?raw";

const styles = (page: PageContext, name: string, css: string) => stylesheetTag(textAsset(page, name, squeezedCss(css)));

function mathsTags(page: PageContext, html: string): string[] {
  const { STYLES, fontsFor } = typesetter();
  const { name, faces } = fontsFor(page, html);
  return [styles(page, `maths/${name}.css`, faces + STYLES)];
}

function diagramTags(page: PageContext, html: string): string[] {
  // A template that loads a mermaid of its own draws the diagrams itself.
  if (/<script\b[^<>]*(?:>[^<]*)?mermaid(?:[\w.-]*\.m?js|@|\.(?:init|run))/i.test(html)) return [];
  return [
    styles(page, "diagrams.css", diagramStyles),
    deferredScriptTag(vendorAsset(page, "mermaid.js", "mermaid/dist/mermaid.min.js")),
    deferredScriptTag(textAsset(page, "diagrams.js", diagramScript)),
  ];
}

/** By the class that needs them, after `wedge-`. */
const TAGS: Record<string, (page: PageContext, html: string) => string[]> = {
  callout: (page) => [styles(page, "callouts.css", calloutStyles)],
  maths: mathsTags,
  tabs: (page) => [styles(page, "tabs.css", tabStyles), deferredScriptTag(textAsset(page, "tabs.js", tabScript))],
  diagram: diagramTags,
};

const CLASS = new RegExp(` class="wedge-(${Object.keys(TAGS).join("|")})`, "g");

/** In the head, before the author's own styles so that those win. A template with no head gets them at its end. */
function placeIn(html: string): number {
  const headEnd = html.search(/<\/head>|<body[\s>]/i);
  if (headEnd < 0) return html.length;
  const style = html.slice(0, headEnd).search(/(?<=^|[>\s])<style>\n/);
  return style < 0 ? headEnd : style;
}

export const addRichAssets: Pass = (page) => {
  const html = page.renderedText ?? "";
  if (page.place.isFile && !/\.html?$/i.test(page.place.file)) return;
  const used = new Set(Array.from(html.matchAll(CLASS), ([, name]) => name));
  if (used.size === 0) return;
  const tags = Object.entries(TAGS).flatMap(([name, tagsFor]) => (used.has(name) ? tagsFor(page, html) : []));
  const at = placeIn(html);
  page.renderedText = html.slice(0, at) + tags.map((tag) => `${tag}\n`).join("") + html.slice(at);
};
