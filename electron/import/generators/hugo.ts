/**
 * The conventions of a Hugo site: its configuration, sections, bundles, languages and `cascade`, and which pages it
 * publishes.
 */
import { posix } from "node:path";
import { CLOSERS, type Opener } from "../../../shared/formats/markdown/tex";
import type { HeadlineDraft } from "../../../shared/formats/reading/draft";
import { parseDate, UTC } from "../../engine";
import { foldersAbove } from "../../files/paths";
import { now } from "../../site/clock";
import { Fields, readFields } from "../markdown/fields";
import { addressOf, type Placement, type SiteGenerator, type Translation } from "../markdown/generator";
import type { Links } from "../markdown/links";
import { isMarkdown, type MarkdownFile, readMarkdownFile } from "../markdown/markdown-file";
import { isWithheld, LOCKS, withParams } from "../markdown/privacy";
import { type TexReading, type TexScript, texScriptIn } from "../markdown/tex";
import { directives, type FileCopy, type MenuItem } from "../outline/imported-site";
import { below, folderOf, joinPath, type SourceFolder, stemOf } from "../source/source-folder";
import { translateBraceAttributes } from "./brace-attributes";
import { globMatcher } from "./globs";
import { mainMenu } from "./hugo-menu";
import { permalinkPath, sanitized } from "./hugo-paths";
import { mayLie, splitDate } from "./permalinks";
import { translateShortcodes } from "./shortcodes";

const inEachFormat = (stem: string) => ["toml", "yaml", "yml", "json"].map((extension) => `${stem}.${extension}`);
const CONFIGS = ["hugo", "config", "config/_default/hugo", "config/_default/config"].flatMap(inEachFormat);
const THEME_FOLDERS = ["layouts", "themes", "assets", "data", "i18n"];

const buildOption = (fields: Fields, name: string) =>
  fields.table("build").text(name) ?? fields.table("_build").text(name) ?? "";

/** The opening marks among Goldmark's `delimiters`, which are lists of pairs. */
const openersIn = ({ data }: Fields): Opener[] =>
  (Object.keys(CLOSERS) as Opener[]).filter((opener) => Object.values(data).flat(2).includes(opener));

/** Undefined if the folder is neither a Hugo site nor the content folder of one. */
export function hugoSite(source: SourceFolder): SiteGenerator | undefined {
  const hasConfig = CONFIGS.some((file) => source.files.has(file) && (file.includes("hugo.") || source.has("content")));
  return hasConfig || [...source.files].some((file) => /(?:^|\/)_index\.md$/.test(file)) ? new Hugo(source) : undefined;
}

class Hugo implements SiteGenerator {
  readonly kind = "Hugo";
  readonly title: string | undefined;
  readonly linkify: boolean;
  readonly maths: boolean;
  readonly tex: TexReading;
  readonly texScript: TexScript | undefined;
  readonly params: Fields;
  readonly instructions: HeadlineDraft[];
  readonly documents: MarkdownFile[];
  readonly copies: FileCopy[];
  readonly base: string | undefined;
  readonly #config: Fields;
  readonly #content: string;
  readonly #languages: string[];
  /** The front matter of each `_index.md`, by its language and folder. */
  readonly #lists = new Map<string, Fields>();
  readonly #parts = new Map<string, Fields>();

  constructor(private readonly source: SourceFolder) {
    const config = readFields(source, ...CONFIGS);
    this.#config = config;
    this.#content = joinPath(config.text("contentDir") ?? (source.has("content") ? "content" : ""));
    this.#languages = this.#part("languages").names;
    this.title = config.text("title");
    this.params = this.#part("params");
    const extensions = this.#part("markup").table("goldmark").table("extensions");
    this.linkify = extensions.flag("linkify") ?? true;
    this.maths = extensions.table("passthrough").flag("enable") ?? false;
    this.tex = { openers: this.maths ? openersIn(extensions.table("passthrough").table("delimiters")) : [] };
    this.texScript = texScriptIn(source, "layouts", "themes");
    const lang = config.text("languageCode", "defaultContentLanguage");
    const values = {
      siteUrl: /^https?:.*/.exec(config.text("baseURL") ?? "")?.[0],
      siteTimeZone: config.text("timeZone"),
    };
    this.instructions = directives({ ...values, lang, description: this.params.text("description") });
    this.base = /\/\/[^/]+(\/.*?)\/*$/.exec(values.siteUrl ?? "")?.[1];

    const files = source.filesIn(this.#content).filter((file) => !CONFIGS.includes(file));
    const candidates = files.filter((file) => isMarkdown(file) || file.endsWith(".html"));
    const read = candidates.flatMap((file) => readMarkdownFile(file, source) ?? []);
    const pages = read.filter(({ file, body }) => isMarkdown(file) || body.line > 1);
    for (const { file, fields } of pages) {
      const { path, lang = "" } = this.#languageOf(file);
      if (stemOf(path) === "_index") this.#lists.set(`${lang}:${folderOf(path)}`, fields);
    }
    this.documents = pages.map((document) => this.#withCascade(document));
    const pageFiles = new Set(this.documents.map(({ file }) => file));
    const statics = this.#content ? source.filesIn("static") : [];
    this.copies = [
      ...statics.map((file) => ({ source: file, address: below("static", file), isStatic: true })),
      ...this.#resources(files.filter((file) => !isMarkdown(file) && !pageFiles.has(file))),
    ];
    for (const folder of THEME_FOLDERS.filter((name) => this.#content && source.filesIn(name).length > 0)) {
      source.remark(folder, "left out: the site now has Wedge's own theme");
    }
  }

  translate(text: string, translation: Translation): string {
    return translateBraceAttributes(translateShortcodes(text, translation, this.params), translation.kept);
  }

  menu(links: Links): MenuItem[] {
    const isInMainLanguage = ({ file }: MarkdownFile) =>
      this.#prefixOf(this.#languageOf(file).lang) === this.#prefixOf();
    const pages = this.documents.filter(
      (page) => isInMainLanguage(page) && !this.#isHidden(page) && !isWithheld(page.fields),
    );
    const language = this.#part("languages").table(this.#config.text("defaultContentLanguage") ?? "en");
    const entries = ["menu", "menus"].flatMap((name) => [this.#part(name), language.table(name)]);
    return mainMenu(
      entries.flatMap((menus) => menus.tables("main")),
      pages,
      links,
    );
  }

  place(document: MarkdownFile): Placement {
    const { file, fields } = document;
    const config = this.#config;
    const { own, isList, lang } = this.#locate(file);
    const [folder, filename] = [folderOf(own), posix.basename(own)];
    const named = splitDate(filename);
    const date = fields.text("date", "publishDate") ?? named.date;
    const isNamedByDate = named.date && this.#part("frontmatter").list("date").includes(":filename");
    const slug = fields.text("slug") ?? (isNamedByDate ? named.slug : undefined);
    const sections = this.#sectionsOf(isList ? own : folder).split("/");
    const [section = ""] = sections;

    const permalinks = this.#part("permalinks");
    const usual = isList ? undefined : permalinks.text(section);
    const pattern = section && (permalinks.table(isList ? "section" : "page").text(section) ?? usual);
    const unknown = (token: string) => this.source.remark(file, `its address lacks ${token}, which has no value here`);
    const names = { filename, title: fields.text("title") ?? filename, slug, date, sections };
    const byFolder = isList ? own : joinPath(folder, slug ?? filename);
    const built = pattern ? permalinkPath(pattern, names, config, unknown) : byFolder;
    const inSite = (path: string) => joinPath(this.#prefixOf(lang), sanitized(path, config));
    const isUgly = config.flag("uglyURLs") && !isList;
    const ending = isUgly || (pattern && built.endsWith(".html")) ? ".html" : "/";
    const address = addressOf(fields.text("url") ?? inSite(built).replace(/\.html$/, "") + ending);

    for (const name of ["publishDate", "expiryDate"]) {
      const written = fields.text(name);
      if (written && !parseDate(written, UTC)) this.source.remark(file, `its ${name} "${written}" is not a date`);
    }
    const isDraft = this.#isHidden(document);
    if (isDraft) this.source.remark(file, "Hugo does not publish it as a page today, so it is a draft");
    const isUnlisted = /^(?:never|false)$/.test(buildOption(fields, "list"));
    const listedAt = section && !isList ? addressOf(`${inSite(section)}/`) : undefined;
    return { address, date, lang, isDraft, isUnlisted, listsPages: isList, listedAt };
  }

  /**
   * `own` is the file's path in the content folder, without `index` or an extension. `isList` is true for a section's
   * page.
   */
  #locate(file: string): { own: string; isList: boolean; lang?: string } {
    const { path, lang } = this.#languageOf(file);
    const stem = stemOf(path);
    const isList = stem === "_index" || (stem === "index" && !folderOf(path));
    return { own: isList || stem === "index" ? folderOf(path) : joinPath(folderOf(path), stem), isList, lang };
  }

  /** The front matter of the home page and of the sections above a file, outermost first. */
  #listsAbove(file: string): Fields[] {
    const { path, lang = "" } = this.#languageOf(file);
    return ["", ...foldersAbove(path)].flatMap((folder) => this.#lists.get(`${lang}:${folder}`) ?? []);
  }

  #withCascade(document: MarkdownFile): MarkdownFile {
    const { own, isList } = this.#locate(document.file);
    const kind = isList ? (own ? "section" : "home") : "page";
    const ancestors = [this.#config, ...this.#listsAbove(document.file)];
    return { ...document, fields: withCascade(document.fields, ancestors, own, kind) };
  }

  /** Whether something other than its own `draft` or lock keeps it from being published. */
  #isHidden({ file, fields }: MarkdownFile): boolean {
    const isEarly = !this.#config.flag("buildFuture") && mayLie(fields.text("publishDate", "date"), "after", now());
    const isLate = !this.#config.flag("buildExpired") && mayLie(fields.text("expiryDate"), "before", now());
    const { path, lang = "" } = this.#languageOf(file);
    const isResource = stemOf(path) !== "index" && this.#bundleOf(file) !== undefined;
    const isUnbuilt = fields.flag("headless") || /^(?:never|link|false)$/.test(buildOption(fields, "render"));
    const sections = foldersAbove(path).flatMap((folder) => this.#lists.get(`${lang}:${folder}`) ?? []);
    const isInDraft = !isWithheld(fields) && sections.some(isWithheld);
    return isEarly || isLate || isResource || isUnbuilt || isInDraft;
  }

  /** A part of the configuration, which may also have a file of its own. */
  #part(name: string): Fields {
    const known = this.#parts.get(name);
    if (known) return known;
    const inFile = readFields(this.source, ...inEachFormat(`config/_default/${name}`));
    const part = new Fields({ ...inFile.data, ...this.#config.table(name).data });
    this.#parts.set(name, part);
    return part;
  }

  /** A translation is known by its folder, or by a name such as `about.fr.md`. */
  #languageOf(file: string): { path: string; lang?: string } {
    for (const lang of this.#languages) {
      const folder = joinPath(this.#part("languages").table(lang).text("contentDir") ?? "");
      if (folder && file.startsWith(`${folder}/`)) return { lang, path: below(folder, file) };
      if (stemOf(file).endsWith(`.${lang}`))
        return { lang, path: below(this.#content, file).replace(/\.[\w-]+(\.\w+)$/, "$1") };
    }
    return { path: below(this.#content, file) };
  }

  /** The path of the nearest section at or above a folder. Below the first level, a section needs an `_index.md`. */
  #sectionsOf(folder: string): string {
    const isSection =
      !folder.includes("/") || ["", ...this.#languages].some((lang) => this.#lists.has(`${lang}:${folder}`));
    return isSection ? folder : this.#sectionsOf(folderOf(folder));
  }

  /** The folder in which a language's pages are published, which is usually none for the default language. */
  #prefixOf(lang?: string): string {
    const usual = this.#config.text("defaultContentLanguage") ?? "en";
    return (lang && lang !== usual) || this.#config.flag("defaultContentLanguageInSubdir") ? (lang ?? usual) : "";
  }

  /** The `index.md` of the leaf bundle that holds the file. */
  #bundleOf(file: string): string | undefined {
    for (let folder = folderOf(file); folder.length > this.#content.length; folder = folderOf(folder)) {
      if (this.source.files.has(`${folder}/index.md`)) return `${folder}/index.md`;
    }
    return undefined;
  }

  /** A bundle's files go where its page goes, and are published only if it is. */
  #resources(files: readonly string[]): FileCopy[] {
    const documents = new Map(this.documents.map((document) => [document.file, document]));
    return files.map((file) => {
      const owner = documents.get(this.#bundleOf(file) ?? "");
      if (!owner) return { source: file, address: this.#languageOf(file).path, isStatic: true };
      const { address, isDraft } = this.place(owner);
      const folder = address.replace(/(?:\/index)?\.html$/, "");
      const isStatic = !isDraft && !isWithheld(owner.fields);
      return { source: file, address: joinPath(folder, below(folderOf(owner.file), file)), isStatic };
    });
  }
}

/** The fields of a `cascade` that decide whether and how a page is published. The others served the old theme. */
const CASCADED_FIELD = new RegExp(
  `^(?:draft|${LOCKS.join("|")}|_?build|math|tags|categories|author|description|(?:publish|expiry)?date)$`,
);

/** Hugo's paths start with a slash, in each of `{/a,/b}` too, and ours do not. */
const globOf = (written = "*") => written.toLowerCase().replace(/(?<=[{,])\//g, "");

/**
 * Applies `cascade`, the front matter that the site or a section hands down to its pages. `ancestors` come outermost
 * first, and the page's own fields win. `path` is the page's path in the content folder.
 */
function withCascade(own: Fields, ancestors: readonly Fields[], path: string, kind: string): Fields {
  const applies = (rule: Fields) => {
    const target = new Fields({ ...rule.table("_target").data, ...rule.table("target").data });
    const fits = (key: string, value: string) => globMatcher([globOf(target.text(key))])(value);
    return fits("path", path.toLowerCase()) && fits("kind", kind) && fits("environment", "production");
  };
  // Reading from copies leaves `cascade` marked as unused, so that the whole of it is still kept as a comment.
  const rules = ancestors
    .map(({ data }) => new Fields(data))
    .flatMap((fields) => [fields.table("cascade"), ...fields.tables("cascade").reverse()]);
  const ownNames = withParams(own).names.map((name) => name.toLowerCase());
  const handed = rules
    .filter(applies)
    .flatMap((rule) => Object.entries(withParams(rule).data))
    .map(([name, value]) => [name.toLowerCase(), value] as const)
    .filter(([name]) => CASCADED_FIELD.test(name) && !ownNames.includes(name));
  return new Fields({ ...Object.fromEntries(handed), ...own.data });
}
