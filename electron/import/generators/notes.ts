/** The conventions of an Obsidian vault, or of any folder of Markdown files that no other importer recognises. */
import { nearestKnownName } from "../../../shared/language/known-names";
import { isCalloutName, isImageName, slugOf } from "../../engine";
import { parseFields } from "../markdown/fields";
import { addressOf, type Placement, type SiteGenerator, type Translation } from "../markdown/generator";
import { urlOf } from "../markdown/links";
import { isMarkdown, type MarkdownFile, readMarkdownFile } from "../markdown/markdown-file";
import { proseReplacer } from "../markdown/prose";
import { titleFromName } from "../outline/imported-site";
import { folderOf, isIn, joinPath, type SourceFolder, stemOf } from "../source/source-folder";
import { splitDate } from "./permalinks";
import { translateShortcodes } from "./shortcodes";

/** Obsidian's additions to Markdown: `%%comments%%`, `[[links]]`, `==highlights==`, `[!callouts]` and `^block` ids. */
const replaceAdditions = proseReplacer(
  /%%(?<comment>[\s\S]*?)(?:%%|(?![\s\S]))|(?<embed>!)?\[\[(?<name>[^[\]|#\n]*?)(?:#(?<heading>[^[\]|\n]*?))?(?:\\?\|(?<label>[^[\]\n]*))?\]\]|(?<![=\w])==(?<marked>[^=\s](?:[^=\n]*[^=\s])?)==(?!=)|\[!(?<=^(?:> ?)+\[!)(?<callout>[\w-]+)(?:\|[^\]\n]*)?\](?![([])(?<fold>[+-]?) *(?:$(?<untitled>)|)|(?<=^| )\^(?<block>[A-Za-z\d-]+)$/,
);
/** Finds `#tags`. Comments are matched too, so that the tags in them are skipped. */
const replaceTags = proseReplacer(
  /%%[\s\S]*?(?:%%|(?![\s\S]))|(?<=^|\s)#(?<tag>[\p{L}\p{N}_/-]*\p{L}[\p{L}\p{N}_/-]*)/u,
);
/** The end of a line whose paragraph goes on. Obsidian shows it as a break, where CommonMark wants two spaces first. */
const replaceSoftBreaks = proseReplacer(
  /\n(?<=^(?!\t| {4}|[> ]*(?:#+ |[|<\n]|```|~~~|[-=_*]{3})).*[^\s\\]\n)(?=[> \t]*(?![-*+] |\d+[.)] |#+ |```|~~~|[-=]+$|\[\^)[^\s>|<\0])/,
);

const replaceLoneTags = proseReplacer(/^#(?<tag>[\p{L}\p{N}_-]+)(?=[ \t]*$)(?!\s*\{)/u);

/** A line such as `#game` is a tag. With a backslash, Wedge does not take it for a misspelt `#name`. */
const withTagsAsText = (text: string) =>
  replaceLoneTags(text, ({ whole, groups: { tag = "" } }) => nearestKnownName(tag) && `\\${whole}`);

export function notesFolder(source: SourceFolder): SiteGenerator {
  const isVault = source.has(".obsidian");
  const files = [...source.files];
  const settings = (name: string) =>
    source.has(`.obsidian/${name}.json`) ? readSettings(`.obsidian/${name}.json`, source) : undefined;
  const templates = [
    settings("templates")?.text("folder"),
    settings("plugins/templater-obsidian/data")?.text("templates_folder"),
  ];
  const isTemplate = (file: string) =>
    templates.some((folder) => folder && joinPath(folder) && isIn(joinPath(folder), file));
  const breaksLines = isVault && !settings("app")?.flag("strictLineBreaks");
  return {
    kind: isVault ? "Obsidian" : "Markdown",
    isNotes: true,
    // Obsidian reads both, and so does GitHub, where most other Markdown is shown.
    linkify: true,
    maths: true,
    tex: { openers: isVault ? ["$", "$$"] : [] },
    instructions: [],
    documents: files.filter(isMarkdown).flatMap((file) => readMarkdownFile(file, source) ?? []),
    copies: files.filter((file) => !isMarkdown(file)).map((file) => ({ source: file, address: file, isStatic: false })),
    place: (document) => ({ ...place(document, isVault, source), isDraft: isTemplate(document.file) }),
    translate(text, translation) {
      const markdown = translateAdditions(
        isVault ? text : translateShortcodes(text, translation),
        translation,
        isVault,
      );
      const tagged = isVault ? withTagsAsText(markdown) : markdown;
      return breaksLines ? replaceSoftBreaks(tagged, () => "  \n") : tagged;
    },
  };
}

const readSettings = (file: string, source: SourceFolder) =>
  source.attempt(file, () => parseFields(source.text(file) ?? "", false));

function place({ file, fields, body }: MarkdownFile, isVault: boolean, source: SourceFolder): Placement {
  const [folder, stem] = [folderOf(file), stemOf(file)];
  const isFront = /^index$/i.test(stem) || (/^readme$/i.test(stem) && !source.files.has(joinPath(folder, "index.md")));
  const written = fields.text("permalink") ?? /^\/(?!\/).*/.exec(fields.text("url") ?? "")?.[0];
  const usual = `${joinPath(folder, isFront ? "index" : (fields.text("slug")?.replaceAll("..", "") ?? stem))}.html`;
  const tags = fields.list("tags", isVault ? /[\s,]+/ : /,/);
  if (isVault) replaceTags(body.text, ({ groups: { tag } }) => void (tag && tags.push(tag)));
  const title = isVault && !isFront ? stem : undefined;
  const date = fields.text("date", "created") ?? splitDate(stem).date;
  return { address: written ? addressOf(written, ".html") : usual, title, date, tags };
}

const blockAnchor = (id: string) => `block-${id}`;

/** A kind of the vault's own looks like a note, and has its name for a title. */
function calloutMarker(name: string, fold = "", isUntitled = false): string {
  if (isCalloutName(name)) return `[!${name}]${fold}${isUntitled ? "" : " "}`;
  return `[!note]${fold} ${isUntitled ? titleFromName(name.toLowerCase()) : ""}`;
}

function translateAdditions(text: string, { document, kept, links }: Translation, isVault: boolean): string {
  return replaceAdditions(text, ({ whole, groups, offset }) => {
    const { comment, marked, callout, fold, untitled, embed, name = "", heading, label, block } = groups;
    if (whole === `%%${comment}`) kept.remark("this %% is never closed, so all that follows is a comment", offset);
    if (comment !== undefined) return kept.hide("Comment", comment);
    if (block && isVault) return `<span id="${blockAnchor(block)}"></span>`;
    if (block) return undefined;
    if (marked) return `<mark>${marked}</mark>`;
    if (callout) return calloutMarker(callout, fold, untitled !== undefined);
    const target = links.named(name.trim() || `/${document.file}`, document.file);
    // The engine may yet find a page of that title, and reports the link if it does not.
    if (!target) return undefined;
    if (embed && isImageName(target.address)) {
      const width = /^\d+(?=x\d+$|$)/.exec(label ?? "")?.[0];
      // As in Obsidian, an image that has no description goes by its name.
      const alt = label || stemOf(target.source).replace(/[\\`*_<[\]]/g, "\\$&");
      return width ? `<img src="${urlOf(target)}" alt="" width="${width}">` : `![${alt}](${urlOf(target)})`;
    }
    if (embed) kept.remark(`${name} was embedded, and is now a link`, offset);
    // `[[Note#Part#Step]]` names the headings on the way to the last.
    const last = heading?.split("#").at(-1);
    const anchor = last ? `#${last.startsWith("^") ? blockAnchor(last.slice(1)) : slugOf(last)}` : "";
    return `[${label ?? (name || heading)}](${urlOf(target)}${anchor})`;
  });
}
