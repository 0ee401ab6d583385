/**
 * Hints about a page's text: an image without `alt`, and TeX while `maths` is off. Each is looked for in the finished
 * body first, so that code which only shows such a thing does not count, and is then traced to its line.
 */
import { decodePath } from "../../../shared/language/address";
import { attributeOf } from "../../../shared/language/names";
import type { Headline } from "../../../shared/outline/headline";
import { decodeEntities } from "../html/headline-html";
import type { PageContext, Pass } from "../page/context";
import { partsOf } from "../tree/parts";

/** The page's own lines, without those of the pages inside it. */
function ownLines(parent: Headline, lines: Headline[] = []): Headline[] {
  const { shown, branches } = partsOf(parent);
  const apart = new Set(branches);
  for (const line of shown) if (!apart.has(line) && lines.push(line)) ownLines(line, lines);
  return lines;
}

const IMAGE_TAG = /<img\s[^<>]*>/gi;
const SOURCE = /\ssrc\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/i;
const HAS_ALT = /\salt\s*=/i;
const HAS_WORDS_IN_ALT = /\salt\s*=\s*(?!""|'')/i;
const BARE_MARKDOWN_IMAGE = /!\[\s*\]\(<?([^\s()<>]+)/g;

const sourceOf = (tag: string) => SOURCE.exec(tag)?.slice(1).join("") ?? "";
const fileNameOf = (url: string) => decodePath(decodeEntities(url.slice(url.lastIndexOf("/") + 1))).trim();

/** The images that a line names without describing them. `alt=""` says that one needs no description. */
function undescribedIn(line: Headline): string[] {
  const tags = (line.text.match(IMAGE_TAG) ?? []).filter((tag) => !HAS_ALT.test(tag));
  const attributes = attributeOf(line, "alt") === undefined ? ["img", "image", "inlineImage"] : [];
  const hasRstAlt = line.subs.some(({ text }) => text.startsWith(":alt:"));
  return [
    ...tags.map(sourceOf),
    ...Array.from(line.text.matchAll(BARE_MARKDOWN_IMAGE), ([, url = ""]) => url),
    ...attributes.flatMap((name) => attributeOf(line, name) ?? []),
    ...(hasRstAlt ? [] : (/^\.\. (?:image|figure):: (\S+)/.exec(line.text)?.slice(1) ?? [])),
  ].map(fileNameOf);
}

function hintAtImages(page: PageContext, body: string): void {
  const tags = (body.match(IMAGE_TAG) ?? []).filter((tag) => !HAS_WORDS_IN_ALT.test(tag));
  const shown = new Set(tags.map((tag) => fileNameOf(sourceOf(tag))));
  for (const line of shown.size > 0 ? ownLines(page.content.headline) : []) {
    if (!undescribedIn(line).some((name) => shown.has(name))) continue;
    page.hint('This image has no alt text. Describe it for those who cannot see it, or give it alt="".', line);
  }
}

const CODE = /<(pre|code|script|style)\b[\s\S]*?(?:<\/\1>|$)/gi;
/** A command, or a power or index. Prices such as `$5 and $6` have neither. */
const FORMULA = /\\[a-zA-Z]{2,}|\w[\^_][{\w]/;
const TEX = /\$\$([^$]{1,2000})\$\$|(?<![\w$])\$(?=\S)([^$\n]{1,500})(?<=\S)\$(?![\w$])|\\[([]([^\n]{1,500}?)\\[)\]]/g;

function hintAtTex(page: PageContext, body: string): void {
  const prose = body.replace(CODE, "");
  if (!FORMULA.test(prose) || page.flag("maths") || /mathjax|katex/i.test(page.renderedText ?? "")) return;
  const lines = ownLines(page.content.headline);
  const source = lines.map(({ text }) => text).join("\n");
  for (const [, ...insides] of source.replace(/`[^`\n]+`/g, "").matchAll(TEX)) {
    const sign = FORMULA.exec(insides.join(""))?.[0];
    if (!sign || !prose.includes(sign)) continue;
    const line = lines.find(({ text }) => text.includes(sign));
    page.hint('This looks like TeX, but maths is off, so it shows as it is written. Add #maths "true".', line);
    return;
  }
}

export const hintAtBody: Pass = (page) => {
  const body = page.writes.get("bodytext")?.value ?? "";
  if (page.place.isFile) return;
  if (body.includes("<img")) hintAtImages(page, body);
  if (body.includes("$") || body.includes("\\") || body.includes("^")) hintAtTex(page, body);
};
