/**
 * Turns a folder of Markdown into an `ImportedSite`. It does what all generators have in common, such as titles, dates,
 * drafts and redirects, and asks a `SiteGenerator` for the rest.
 */
import { posix } from "node:path";
import { pageLines } from "../../../shared/formats/markdown/page-lines";
import { draft, type HeadlineDraft } from "../../../shared/formats/reading/draft";
import { isImageName, parseDate, UTC, withoutMarkup } from "../../engine";
import { foldersAbove } from "../../files/paths";
import {
  asHtml,
  directives,
  type ImportedPage,
  type ImportedSite,
  menuTable,
  nonEmptyValues,
  titleFromName,
} from "../outline/imported-site";
import { comment, KeptCode, withoutMacros } from "../source/kept-code";
import { folderOf, isIn, joinPath, type SourceFolder, stemOf } from "../source/source-folder";
import { Fields } from "./fields";
import { addressOf, type Placement, type SiteGenerator } from "./generator";
import { Links, urlOf } from "./links";
import type { MarkdownFile } from "./markdown-file";
import { isMarkdown } from "./markdown-file";
import { draftRemark, isWithheld, publicRemark, withParams } from "./privacy";
import { translateRichTags, withMoreMark } from "./rich-tags";
import { HeldTex, hasFormulas, loadsTexScript, type TexReading, withoutMathCode, withWedgeTex } from "./tex";

const OPENING_HEADING = /^\s*(?:# +(.+?)[ #]*|(\S.*)\n=+[ \t]*)(?:\n|$)/;
const OTHER_MARKUP = /\.(?:mdx|rst|adoc|asciidoc|org|textile|canvas)$/i;
/** These fields chose among the old theme's templates, so their loss is not worth a remark. */
const THEME_FIELDS = ["layout", "type"];
/** The switches with which themes load a script for TeX, in a site's configuration or a page's front matter. */
const MATHS_FIELDS = ["math", "mathjax", "katex", "use_math", "usemathjax"];
/** Where themes have a post's cover image. A dot leads into a table. */
const COVER_FIELDS = ["cover", "cover.image", "featured_image", "featuredImage", "image", "image.path", "header.image"];

interface PlacedPage extends Placement {
  readonly document: MarkdownFile;
  readonly source: string;
  readonly heading: string | undefined;
}

function openingHeadingOf({ file, body }: MarkdownFile): string | undefined {
  const [, hashed, underlined = hashed] = (isMarkdown(file) && OPENING_HEADING.exec(body.text)) || [];
  return underlined && withoutMarkup(underlined);
}

/** Undefined if the fields do not say. Some themes have the switch in a table of options. */
function asksForMaths(fields: Fields): boolean | undefined {
  const answers = MATHS_FIELDS.map((name) => {
    const options = withParams(fields).table(name);
    return options.flag("enable") ?? options.flag("enabled") ?? fields.flag(name);
  });
  return answers.includes(true) || answers.find((answer) => answer === false);
}

export function readMarkdownSite(source: SourceFolder, generator: SiteGenerator): ImportedSite {
  const entries = generator.documents.map((document) => ({
    ...generator.place(document),
    document,
    source: document.file,
    heading: openingHeadingOf(document),
  }));
  const lists = listRedirects(entries);
  const links = new Links([...entries, ...lists, ...generator.copies], generator.base);
  const menu = generator.menu?.(links) ?? [];
  const { kind, isNotes, linkify, params } = generator;
  const maths = generator.maths || (params && asksForMaths(params)) === true;
  if (params?.isNotOff("password")) source.remark("", "the site's password locks nothing, so its pages are public");
  const reader = new PageReader(source, generator, links, maths);
  const pages = inListingOrder(entries).flatMap(
    (entry) => source.attempt(entry.source, () => reader.read(entry)) ?? [],
  );
  const redirects = generator.kind === "Obsidian" ? [] : entries.flatMap(redirectsTo);
  reader.remarkOnUnusedFields();
  const front = pages.find(({ address, attributes }) => address === "index.html" && !attributes.draft);
  const title = generator.title ?? front?.title ?? titleFromName(source.name);
  const copies = generator.copies.map((copy) => {
    if (!OTHER_MARKUP.test(copy.source)) return copy;
    source.remark(copy.source, "copied, but not made a page: it is not Markdown");
    return { ...copy, isStatic: false };
  });
  const syntax = { inlineMarkdown: true, linkify, maths };
  const usesTex = maths || pages.some(({ attributes }) => attributes.maths === "true");
  const macros = directives({ texMacros: usesTex && generator.texScript?.macros });
  const instructions = [...generator.instructions, ...macros, ...menuTable(title, menu)];
  return { kind, isNotes, title, syntax, instructions, pages: [...pages, ...redirects, ...lists], copies };
}

/** By weight; then undated pages in the order of their names, and dated ones newest first. */
function inListingOrder(entries: readonly PlacedPage[]): PlacedPage[] {
  const ranked = entries.map((entry) => ({
    entry,
    weight: Number(entry.document.fields.text("weight", "nav_order", "order")) || Number.MAX_VALUE,
    time: parseDate(entry.date, UTC)?.getTime() ?? Number.MAX_VALUE,
  }));
  return ranked.sort((a, b) => a.weight - b.weight || b.time - a.time).map(({ entry }) => entry);
}

const formerPaths = ({ fields }: MarkdownFile) => [...fields.list("aliases"), ...fields.list("redirect_from")];

const isDraft = ({ isDraft, document }: PlacedPage): boolean => isWithheld(document.fields) || isDraft === true;

function redirectsTo(entry: PlacedPage): ImportedPage[] {
  const url = urlOf(entry);
  const beside = folderOf(entry.address.replace(/\/index\.html$/, ""));
  return (isDraft(entry) ? [] : formerPaths(entry.document)).map((path) =>
    redirect(entry.source, addressOf(path.startsWith("/") ? path : joinPath(beside, path)), url),
  );
}

function redirect(source: string, address: string, url: string): ImportedPage {
  return {
    source,
    address,
    title: `Moved to ${url}`,
    attributes: { type: "redirect", url, listed: "false" },
    subs: [],
  };
}

/**
 * Redirects for lists such as `/posts/` whose pages all have addresses elsewhere, so that no folder of that name is
 * exported. Each leads to the folder that holds those pages.
 */
function listRedirects(entries: readonly PlacedPage[]): ImportedPage[] {
  const published = entries.filter((entry) => !isDraft(entry));
  const folders = new Set(entries.flatMap(({ address }) => foldersAbove(address)));
  const lost = new Set(
    published.flatMap(({ listedAt }) => (listedAt && !folders.has(folderOf(listedAt)) ? listedAt : [])),
  );
  return [...lost].map((address) => {
    const pages = published.filter(({ listedAt }) => listedAt === address);
    const holdsAll = (folder: string) =>
      pages.every((page) => isIn(folder, page.address.replace(/\/index\.html$/, "")));
    const folder =
      foldersAbove(pages[0]?.address ?? "")
        .filter(holdsAll)
        .at(-1) ?? "";
    return redirect(folderOf(address), address, urlOf({ source: "", address: joinPath(folder, "index.html") }));
  });
}

class PageReader {
  /** The files that have each field of front matter for which Wedge has no use. */
  readonly #unusedFields = new Map<string, string[]>();

  constructor(
    private readonly source: SourceFolder,
    private readonly generator: SiteGenerator,
    private readonly links: Links,
    private readonly siteHasMaths: boolean,
  ) {}

  read(entry: PlacedPage): ImportedPage {
    const { document, address, heading } = entry;
    const { file, fields } = document;
    const title = fields.text("title") ?? entry.title ?? heading ?? this.#titleFromName(entry);
    // The theme shows the title, so a heading that repeats it is blanked. Its line breaks stay, for the line numbers of
    // remarks.
    const text = document.body.text.replace(OPENING_HEADING, (lines) =>
      heading === title ? lines.replace(/.+/g, "") : lines,
    );
    const tagged = translateRichTags(text);
    const hasMaths = this.#hasMaths(entry, tagged.text, tagged.hasTex);
    const content = this.#content(document, tagged.text, hasMaths);
    const isBareFolder = content.length === 0 && posix.basename(address) === "index.html" && !isDraft(entry);
    const standsForFolder = isBareFolder && entry.listsPages;
    const description = fields.text("description", "summary", "excerpt");
    const tags = [...(entry.tags ?? fields.list("tags")), ...fields.list("tag")];
    const remark = isDraft(entry) ? draftRemark(fields) : publicRemark(fields, tags);
    if (remark) this.source.remark(file, remark);
    const attributes = nonEmptyValues({
      type: !standsForFolder && (isMarkdown(file) ? "markdown" : "outline"),
      method: !isMarkdown(file) && "html",
      created: this.#date(entry.date, file),
      modified: this.#date(fields.text("lastmod", "last_modified_at", "modified", "updated"), file),
      description: description && asHtml(description.replace(/\s+/g, " ")),
      linkTitle: asHtml(fields.text("linkTitle") ?? ""),
      author: asHtml(fields.list("author", /$^/).join(", ")),
      lang: entry.lang ?? fields.text("lang"),
      tags: joinedNames(tags),
      category: joinedNames(entry.categories ?? [...fields.list("categories"), ...fields.list("category")]),
      draft: isDraft(entry) && "true",
      listed: entry.isUnlisted && "false",
      ...this.#cover(document, standsForFolder),
      // A page with no text sets none, as it may stand for its folder.
      maths: hasMaths !== this.siteHasMaths && content.length > 0 && String(hasMaths),
    });
    const listing = entry.listsPages && content.length > 0 ? [draft(""), draft("<%printDetails%>")] : [];
    const subs = [...this.#leftovers(document), ...content, ...listing];
    return { source: file, address, title, attributes, subs };
  }

  remarkOnUnusedFields(): void {
    for (const [name, [first = "", ...others]] of this.#unusedFields) {
      const where = others.length > 0 ? `, here and in ${others.length} more` : "";
      this.source.remark(first, `the front matter's ${name} was kept as a comment${where}`);
    }
  }

  #hasMaths({ document: { file, fields }, hasMaths }: PlacedPage, text: string, hasTexTags: boolean): boolean {
    // Notes have no theme, so there such a field is the author's own.
    if (this.generator.isNotes) return this.siteHasMaths;
    const asked = asksForMaths(fields) ?? asksForMaths(withParams(fields));
    const { texScript } = this.generator;
    const isScripted = () =>
      (texScript !== undefined || loadsTexScript(text)) && hasFormulas(text, this.#texReading(file));
    return hasTexTags || (asked ?? (hasMaths || this.siteHasMaths || isScripted()));
  }

  #texReading(file: string): TexReading {
    return { ...this.generator.tex, isHtml: !isMarkdown(file) };
  }

  /** A field becomes the cover only if it names an image of the site, and notes have no theme that would have shown it. */
  #cover({ file, fields }: MarkdownFile, standsForFolder?: boolean): Record<string, string | undefined> {
    for (const [name = "", inner] of this.generator.isNotes ? [] : COVER_FIELDS.map((path) => path.split("."))) {
      const copy = new Fields(fields.data);
      const path = inner ? copy.table(name).text(inner) : copy.text(name);
      const image = path && (this.links.at(path, file) ?? this.links.at(`/${path}`, file));
      if (!image || !isImageName(image.address)) continue;
      // Asking for it marks it as used. A table has more in it, and is kept as a comment.
      if (!inner) fields.text(name);
      const options = copy.table(name);
      const isHidden = options.flag("hidden") ?? this.generator.params?.table(name).flag("hidden");
      if (!isHidden) return { cover: urlOf(image), coverAlt: options.text("alt") };
      // The pages of a folder would inherit an `ogImage`, in place of their own covers.
      return standsForFolder ? {} : { ogImage: urlOf(image) };
    }
    return {};
  }

  #titleFromName({ source, address }: PlacedPage): string {
    if (address === "index.html") return this.generator.title ?? titleFromName(this.source.name);
    return titleFromName(
      /^(?:_?index|readme)$/i.test(stemOf(source)) ? posix.basename(folderOf(source)) : stemOf(source),
    );
  }

  #content(document: MarkdownFile, written: string, hasMaths: boolean): HeadlineDraft[] {
    const { generator, links } = this;
    const separator = document.fields.text("excerpt_separator") ?? generator.excerptSeparator;
    const escaped = withoutMacros(withMoreMark(written, separator));
    const held = new HeldTex();
    const text = held.hide(hasMaths ? withoutMathCode(escaped) : escaped, this.#texReading(document.file));
    const kept = new KeptCode(this.source, { ...document.body, text }, (code) => held.restore(code));
    const translated = held.restore(
      links.rewritten(generator.translate(text, { document, kept, links }), document.file),
    );
    const hasTex = hasMaths && isMarkdown(document.file);
    return kept.restore(pageLines((hasTex ? withWedgeTex(translated, generator.tex) : translated).split("\n")));
  }

  /** A date keeps its spelling, and so its zone or its lack of one. */
  #date(written: string | undefined, file: string): string | undefined {
    // Other programs differ on whether the day or the month comes first before a slash or a hyphen.
    const isAmbiguous = /^\d\d?[/-]\d\d?[/-]\d/.test(written ?? "");
    if (written === undefined || (parseDate(written, UTC) && !isAmbiguous)) return written;
    this.source.remark(file, `the date "${written}" was left out: write it as 2024-12-31`);
    return undefined;
  }

  /** A comment headline with the front matter that Wedge has no use for, if there is any. */
  #leftovers(document: MarkdownFile): HeadlineDraft[] {
    const { file, fields, faultyFrontMatter } = document;
    if (faultyFrontMatter) return [comment("Front matter", faultyFrontMatter)];
    // Asking for the aliases marks them as used. In Obsidian they become no redirects, so there they are kept.
    if (this.generator.kind !== "Obsidian") formerPaths(document);
    const { names, yaml } = fields.unused();
    const lost = names.filter((name) => !THEME_FIELDS.includes(name));
    for (const name of lost) this.#unusedFields.get(name)?.push(file) ?? this.#unusedFields.set(name, [file]);
    return lost.length > 0 ? [comment("Front matter", yaml)] : [];
  }
}

const joinedNames = (names: readonly string[]) =>
  [...new Set(names.map((name) => asHtml(name.replace(/^#/, "").replaceAll(",", ""))))].join(", ");
