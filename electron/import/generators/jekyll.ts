/**
 * The conventions of a Jekyll site: its posts, collections, permalinks and front matter defaults, and which files it
 * publishes.
 */
import { posix } from "node:path";
import type { HeadlineDraft } from "../../../shared/formats/reading/draft";
import { parseTimeZone } from "../../engine";
import { now } from "../../site/clock";
import { Fields, readFields } from "../markdown/fields";
import { addressOf, type Placement, type SiteGenerator, type Translation } from "../markdown/generator";
import { isMarkdown, type MarkdownFile, readMarkdownFile } from "../markdown/markdown-file";
import { proseReplacer } from "../markdown/prose";
import { type TexReading, type TexScript, texScriptIn } from "../markdown/tex";
import { directives, type FileCopy, titleFromName } from "../outline/imported-site";
import { below, folderOf, isIn, joinPath, type SourceFolder, stemOf } from "../source/source-folder";
import { translateBraceAttributes } from "./brace-attributes";
import { globMatcher } from "./globs";
import { translateLiquid } from "./liquid";
import { dateTokens, fillPermalink, mayLie, slugified, splitDate } from "./permalinks";

const CONFIGS = ["_config.yml", "_config.yaml", "_config.toml"];
const USUAL_PATTERN = "/:categories/:year/:month/:day/:title:output_ext";
const STYLES = new Map([
  ["date", USUAL_PATTERN],
  ["pretty", "/:categories/:year/:month/:day/:title/"],
  ["ordinal", "/:categories/:year/:y_day/:title:output_ext"],
  ["none", "/:categories/:title:output_ext"],
]);
const NEVER_BUILT = ["Gemfile", "Gemfile.lock", "vendor/bundle", "vendor/cache", "vendor/gems", "vendor/ruby", "_site"];
/** Jekyll runs a file through Liquid if it starts with front matter. Only these kinds are worth a look. */
const MAY_BE_TEMPLATE = /\.(?:html?|xml|json|txt|s?css|sass|js|coffee)$/i;

const replaceDoubleDollars = proseReplacer(/(?<!\\)\$\$/);

const usesKramdown = (config: Fields) => (config.text("markdown")?.toLowerCase() ?? "kramdown") === "kramdown";

/** kramdown, the default, links no bare address. The others need an extension, which GitHub's `GFM` turns on. */
function linksBareAddresses(config: Fields): boolean {
  const processor = config.text("markdown")?.toLowerCase() ?? "kramdown";
  const extensions = config.table(processor.replace(/ghpages$/, "")).list("extensions");
  return processor === "gfm" || extensions.includes("autolink");
}

/**
 * kramdown reads TeX between `$$` alone, and takes `\[` for a bracket. So `maths` is on in the pages that have such a
 * formula, and not in the whole site.
 */
function hasFormula(text: string, config: Fields): boolean {
  const kramdown = config.table("kramdown");
  const isOff = kramdown.names.includes("math_engine") && (kramdown.text("math_engine") ?? "nil") === "nil";
  if (isOff || !usesKramdown(config)) return false;
  let marks = 0;
  if (text.includes("$$")) replaceDoubleDollars(text, () => void marks++);
  return marks > 1;
}

/** Undefined if the folder is no Jekyll site. */
export function jekyllSite(source: SourceFolder): SiteGenerator | undefined {
  return source.has("_posts") || CONFIGS.some((file) => source.files.has(file)) ? new Jekyll(source) : undefined;
}

class Jekyll implements SiteGenerator {
  readonly kind = "Jekyll";
  readonly title: string | undefined;
  readonly linkify: boolean;
  readonly maths = false;
  readonly tex: TexReading;
  readonly texScript: TexScript | undefined;
  readonly excerptSeparator: string | undefined;
  readonly params: Fields;
  readonly instructions: HeadlineDraft[];
  readonly documents: MarkdownFile[] = [];
  readonly copies: FileCopy[] = [];
  readonly base: string | undefined;
  readonly #config: Fields;
  readonly #collections: string[];
  readonly #isIncluded: (path: string) => boolean;
  readonly #postPattern: string;

  constructor(private readonly source: SourceFolder) {
    const config = readFields(source, ...CONFIGS);
    this.#config = config;
    this.params = config;
    this.linkify = linksBareAddresses(config);
    this.tex = usesKramdown(config) ? { openers: ["$$"], hasInlineDoubleDollars: true } : { openers: [] };
    this.texScript = texScriptIn(source, "_includes", "_layouts");
    this.excerptSeparator = config.text("excerpt_separator");
    this.title = config.text("title", "name");
    const [url, style = "date"] = [config.text("url"), config.text("permalink")];
    const pattern = STYLES.get(style) ?? style;
    this.#postPattern = pattern.includes(":") ? pattern : USUAL_PATTERN;
    if (!pattern.includes(":"))
      source.remark("_config.yml", `the permalink "${style}" is no style or pattern, so "date" was used`);
    const siteUrl = url && url.replace(/\/$/, "") + (config.text("baseurl") ?? "");
    this.instructions = directives({
      siteUrl,
      description: config.text("description"),
      lang: config.text("lang"),
      siteTimeZone: config.text("timezone"),
    });

    this.base = config.text("baseurl")?.replace(/^\/?(.*?)\/*$/, "/$1");
    this.#collections = ["posts", "drafts", ...config.table("collections").names, ...config.list("collections")];
    this.#isIncluded = globMatcher(config.list("include"));
    const isExcluded = globMatcher([...CONFIGS, ...NEVER_BUILT, ...config.list("exclude")]);
    for (const file of source.files) if (!isExcluded(file)) this.#add(file);
  }

  translate(text: string, translation: Translation): string {
    return translateBraceAttributes(translateLiquid(text, this.#config, translation), translation.kept);
  }

  place({ file, fields, body }: MarkdownFile): Placement {
    const { above, collection, path } = this.#locate(file);
    const isPost = collection === "posts" || collection === "drafts";
    const stem = stemOf(file);
    const named = isPost ? splitDate(stem) : { slug: stem, date: undefined };
    const date = fields.text("date") ?? named.date;
    const slug = fields.text("slug") ?? named.slug;
    const categories = [...above, ...fields.list("category", /$^/), ...fields.list("categories", /\s+/)];

    const ending = this.#postPattern.endsWith("/") ? "/" : ":output_ext";
    const settings = this.#config.table("collections").table(collection ?? "");
    const usual = collection
      ? `/:collection/:path${ending}`
      : `/:path/:basename${stem === "index" ? ":output_ext" : ending}`;
    const pattern = fields.text("permalink") ?? settings.text("permalink") ?? (isPost ? this.#postPattern : usual);
    const zone = this.#config.text("timezone");
    const tokens = {
      ...dateTokens(date, zone ? parseTimeZone(zone) : undefined),
      title: slug.replace(/[^\p{L}\p{M}\p{N}._~!$&'()+,;=@]+/gu, "-"),
      slug: slugified(slug),
      name: slugified(stem),
      basename: stem,
      path: collection ? joinPath(folderOf(path), stem) : folderOf(path),
      categories: [...new Set(categories.map((category) => category.toLowerCase()))].join("/"),
      collection,
      output_ext: ".html",
    };
    const isEarly = !this.#config.flag("future") && mayLie(date, "after", now());
    if (isEarly) this.source.remark(file, "its date has not come yet, so it is a draft");
    const isMisnamed = collection === "posts" && !named.date;
    if (isMisnamed) this.source.remark(file, "Jekyll skips a post whose name starts with no date, so it is a draft");
    const isDraft =
      isEarly ||
      isMisnamed ||
      collection === "drafts" ||
      (collection !== undefined && !isPost && !settings.flag("output"));
    const unknown = (token: string) =>
      isDraft || this.source.remark(file, `its address lacks ${token}, which has no value here`);
    const address = addressOf(fillPermalink(pattern, tokens, unknown), ".html");
    const title = isPost ? titleFromName(named.slug) : undefined;
    const listsPages = fields.text("layout") === "home";
    const hasMaths = isMarkdown(file) && hasFormula(body.text, this.#config);
    return { address, title, date, categories, tags: fields.list("tags", /[\s,]+/), isDraft, hasMaths, listsPages };
  }

  /** `a/_posts/b/c.md` has the categories `a` above it, the collection `posts` and the path `b/c.md` in that. */
  #locate(file: string): { above: string[]; collection?: string; path: string } {
    const parts = this.#withoutCollectionsDir(file).split("/");
    // `include` makes ordinary pages of a folder such as `_pages`.
    const isIncluded = (part: string) => this.#isIncluded(part) || this.#isIncluded(file);
    const at = parts.findIndex(
      (part) => part.startsWith("_") && (this.#collections.includes(part.slice(1)) || !isIncluded(part)),
    );
    if (at === -1) return { above: [], path: file };
    return { above: parts.slice(0, at), collection: parts[at]?.slice(1), path: parts.slice(at + 1).join("/") };
  }

  #withoutCollectionsDir(file: string): string {
    const folder = joinPath(this.#config.text("collections_dir") ?? "");
    return isIn(folder, file) ? below(folder, file) : file;
  }

  /** Makes a file a page or a copy, or leaves it out with a remark. */
  #add(file: string): void {
    const { source } = this;
    const { above, collection, path } = this.#locate(file);
    if (collection !== undefined && !this.#collections.includes(collection)) {
      source.remark(
        joinPath(file.slice(0, file.length - path.length)),
        "left out: it is no content, and the site now has Wedge's own theme",
      );
      return;
    }
    const document = isMarkdown(file) || MAY_BE_TEMPLATE.test(file) ? readMarkdownFile(file, source) : undefined;
    const hasFrontMatter = document && document.body.line > 1;
    if (document && isMarkdown(file) && (hasFrontMatter || !/^[A-Z_]+$/.test(stemOf(file)))) {
      this.documents.push(this.#withDefaults(document, collection));
    } else if (hasFrontMatter && /\.html?$/i.test(file) && !document.body.text.includes("{% for")) {
      this.documents.push(this.#withDefaults(document, collection));
    } else if (hasFrontMatter) {
      source.remark(file, "left out: it is a template, which only Jekyll can run");
    } else {
      const address = collection === undefined ? file : joinPath(...above, collection, path);
      this.copies.push({
        source: file,
        address,
        isStatic: collection === undefined && posix.basename(file) !== "README.md",
      });
    }
  }

  #withDefaults(document: MarkdownFile, collection = "pages"): MarkdownFile {
    const paths = [document.file, this.#withoutCollectionsDir(document.file)];
    const pathOf = (rule: Fields) => joinPath(rule.table("scope").text("path") ?? "");
    const typeOf = (rule: Fields) => rule.table("scope").text("type");
    const applies = (rule: Fields) =>
      (typeOf(rule) ?? collection) === collection && paths.some(globMatcher([pathOf(rule) || "*"]));
    // The narrower scope wins, wherever it stands.
    const rules = this.#config
      .tables("defaults")
      .filter(applies)
      .sort((a, b) => pathOf(a).length - pathOf(b).length || Number(Boolean(typeOf(a))) - Number(Boolean(typeOf(b))));
    const data = Object.assign({}, ...rules.map((rule) => rule.table("values").data), document.fields.data);
    return { ...document, fields: new Fields(data) };
  }
}
