import { posix } from "node:path";
import type { Draft } from "../../../../shared/formats/draft";
import { parseDate, UTC } from "../../../engine/text/dates";
import { now } from "../../clock";
import { type Copy, directives, menuTable } from "../imported-site";
import { below, folderOf, joinPath, type SourceFolder, stemOf } from "../source-folder";
import { type Document, readDocument } from "./document";
import { Fields, readFields } from "./fields";
import { addressOf, type Generator, isMarkdown, type Placement } from "./generator";
import { dateTokens, fillPermalink, splitDate } from "./permalinks";
import { translateShortcodes } from "./shortcodes";

const inEachFormat = (stem: string) => ["toml", "yaml", "yml", "json"].map((extension) => `${stem}.${extension}`);
const CONFIGS = ["hugo", "config", "config/_default/hugo", "config/_default/config"].flatMap(inEachFormat);
const THEME_FOLDERS = ["layouts", "themes", "assets", "data", "i18n"];

/** Undefined if the folder is neither a Hugo site nor the content folder of one. */
export function hugoSite(source: SourceFolder): Generator | undefined {
  const hasConfig = CONFIGS.some((file) => source.files.has(file) && (file.includes("hugo.") || source.has("content")));
  return hasConfig || [...source.files].some((file) => /(?:^|\/)_index\.md$/.test(file)) ? new Hugo(source) : undefined;
}

class Hugo implements Generator {
  readonly kind = "Hugo";
  readonly title: string | undefined;
  readonly instructions: Draft[];
  readonly documents: Document[];
  readonly copies: Copy[];
  readonly translate = translateShortcodes;
  readonly #config: Fields;
  readonly #content: string;
  readonly #languages: string[];

  constructor(private readonly source: SourceFolder) {
    const config = readFields(source, ...CONFIGS);
    this.#config = config;
    this.#content = joinPath(config.text("contentDir") ?? (source.has("content") ? "content" : ""));
    this.#languages = this.#part("languages").names;
    this.title = config.text("title");
    const lang = config.text("languageCode", "defaultContentLanguage");
    const values = {
      siteUrl: /^https?:.*/.exec(config.text("baseURL") ?? "")?.[0],
      siteTimeZone: config.text("timeZone"),
    };
    this.instructions = [
      ...directives({ ...values, lang, description: this.#part("params").text("description") }),
      ...this.#menu(),
    ];

    const files = source.filesIn(this.#content).filter((file) => !CONFIGS.includes(file));
    const candidates = files.filter((file) => isMarkdown(file) || file.endsWith(".html"));
    const read = candidates.flatMap((file) => readDocument(file, source) ?? []);
    this.documents = read.filter(({ file, body }) => isMarkdown(file) || body.line > 1);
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

  place({ file, fields }: Document): Placement {
    const { path, lang } = this.#languageOf(file);
    const stem = stemOf(path);
    const isList = stem === "_index" || (stem === "index" && !folderOf(path));
    const own = isList || stem === "index" ? folderOf(path) : joinPath(folderOf(path), stem);
    const [folder, filename] = [folderOf(own), posix.basename(own)];
    const section = folder.split("/")[0] ?? "";
    const date = fields.text("date", "publishDate") ?? splitDate(filename).date;
    const [slug, title = filename] = [fields.text("slug"), fields.text("title")];

    const permalinks = this.#part("permalinks");
    const pattern = section && (permalinks.table("page").text(section) ?? permalinks.text(section));
    const names = {
      filename,
      contentbasename: filename,
      title,
      slug: slug ?? title,
      section,
      sections: this.#sectionsOf(folder),
    };
    const tokens = {
      ...dateTokens(date),
      ...names,
      slugorfilename: slug ?? filename,
      slugorcontentbasename: slug ?? filename,
    };
    const unknown = (token: string) => this.source.remark(file, `its address lacks ${token}, which has no value here`);
    const built = isList ? own : pattern ? fillPermalink(pattern, tokens, unknown) : joinPath(folder, slug ?? filename);
    const isUgly = this.#config.flag("uglyURLs") && !isList;
    const sanitized = joinPath(this.#prefixOf(lang), this.#sanitized(built));
    const address = addressOf(fields.text("url") ?? (isUgly ? `${sanitized.replace(/\.html$/, "")}.html` : sanitized));

    const time = (...keys: string[]) => parseDate(fields.text(...keys), UTC)?.getTime() ?? Number.NaN;
    const isUntimely = time("publishDate", "date") > now().getTime() || time("expiryDate") < now().getTime();
    const isResource = stem !== "index" && this.#bundleOf(file) !== undefined;
    const isHidden = isUntimely || isResource || fields.flag("headless");
    if (isHidden) this.source.remark(file, "Hugo does not publish it as a page today, so it is a draft");
    return { address, date, lang, isDraft: isHidden, listsPages: isList };
  }

  /** A part of the configuration, which may also have a file of its own. */
  #part(name: string): Fields {
    const inFile = readFields(this.source, ...inEachFormat(`config/_default/${name}`));
    return new Fields({ ...inFile.data, ...this.#config.table(name).data });
  }

  #menu(): Draft[] {
    const entries = ["menu", "menus"].flatMap((name) => this.#part(name).tables("main"));
    const weight = (entry: Fields) => Number(entry.text("weight") ?? 0);
    const items = entries
      .sort((a, b) => weight(a) - weight(b))
      .map((entry) => ({ title: entry.text("name") ?? "", url: entry.text("url", "pageRef") }));
    return menuTable(this.title ?? this.source.name, items);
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

  /** Below the first level, a folder is a section only if it has an `_index.md`. */
  #sectionsOf(folder: string): string {
    const isSection = !folder.includes("/") || this.source.files.has(joinPath(this.#content, folder, "_index.md"));
    return isSection ? folder : this.#sectionsOf(folderOf(folder));
  }

  #prefixOf(lang: string | undefined): string {
    const usual = this.#config.text("defaultContentLanguage") ?? "en";
    return (lang && lang !== usual) || this.#config.flag("defaultContentLanguageInSubdir") ? (lang ?? usual) : "";
  }

  #sanitized(path: string): string {
    const clean = path.replace(/[^\p{L}\p{M}\p{N}\s./_#+~@-]/gu, "").replace(/-?\s+-?\s*/g, "-");
    return this.#config.flag("disablePathToLower") ? clean : clean.toLowerCase();
  }

  /** The `index.md` of the leaf bundle that holds the file. */
  #bundleOf(file: string): string | undefined {
    for (let folder = folderOf(file); folder.length > this.#content.length; folder = folderOf(folder)) {
      if (this.source.files.has(`${folder}/index.md`)) return `${folder}/index.md`;
    }
    return undefined;
  }

  /** A bundle's files go where its page goes, and are published only if it is. */
  #resources(files: readonly string[]): Copy[] {
    const documents = new Map(this.documents.map((document) => [document.file, document]));
    return files.map((file) => {
      const owner = documents.get(this.#bundleOf(file) ?? "");
      if (!owner) return { source: file, address: this.#languageOf(file).path, isStatic: true };
      const { address, isDraft } = this.place(owner);
      const folder = address.replace(/(?:\/index)?\.html$/, "");
      const isStatic = !isDraft && !owner.fields.flag("draft");
      return { source: file, address: joinPath(folder, below(folderOf(owner.file), file)), isStatic };
    });
  }
}
