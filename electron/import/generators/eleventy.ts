/**
 * The conventions of an Eleventy site. Its configuration is a program, which is searched for the usual settings and
 * never run.
 */
import { posix } from "node:path";
import { foldersAbove } from "../../files/paths";
import { Fields, literalsIn, readFields } from "../markdown/fields";
import { addressOf, type Placement, type SiteGenerator } from "../markdown/generator";
import { isMarkdown, type MarkdownFile, readMarkdownFile } from "../markdown/markdown-file";
import { texScriptIn } from "../markdown/tex";
import { directives } from "../outline/imported-site";
import { below, folderOf, isIn, joinPath, type SourceFolder, stemOf } from "../source/source-folder";
import { globMatcher } from "./globs";
import { translateLiquid } from "./liquid";
import { slugified, splitDate } from "./permalinks";

const CONFIGS = [".eleventy.js", ".eleventy.cjs", ...["js", "cjs", "mjs"].map((it) => `eleventy.config.${it}`)];
const TEMPLATE_FILE = /\.(?:njk|liquid|webc|hbs|mustache|ejs|haml|pug|html|11ty\.[cm]?js)$/;
const CONFIG_FILE = /(?:^|\/)(?:package(?:-lock)?\.json|eleventy\.config\.\w+|.*\.11tydata\.\w+|([^/]+)\/\1\.json)$/;
const CODE_COMMENT = /^[ \t]*\/\*[\s\S]*?(?:\*\/|(?![\s\S]))|(?:^|\s)\/\/.*/gm;
const MATHS_PLUGIN = /["'][^"'\s]*(?:katex|mathjax|texmath|temml|markdown-it-math)[^"'\s]*["']/i;

/** Undefined if the folder is no Eleventy site. */
export function eleventySite(source: SourceFolder): SiteGenerator | undefined {
  const configFile = CONFIGS.find((file) => source.has(file));
  const isInPackage = source.files.has("package.json") && source.text("package.json")?.includes("@11ty/eleventy");
  if (!configFile && !isInPackage) return undefined;
  const config = (configFile && source.text(configFile)) ?? "";
  const setting = (name: string) => new RegExp(`\\b${name}["']?\\s*:\\s*["'\`]([^"'\`]+)`).exec(config)?.[1];
  const input = joinPath(setting("input") ?? "");
  const [includes, data] = [
    joinPath(input, setting("includes") ?? "_includes"),
    joinPath(input, setting("data") ?? "_data"),
  ];
  const site = readData(source, `${data}/site`, `${data}/metadata`);
  if (source.filesIn(includes).length > 0) source.remark(includes, "left out: the site now has Wedge's own theme");

  const isIgnored = globMatcher([includes, data, setting("output") ?? "_site", ...ignoredPaths(config, input, source)]);
  const files = source.filesIn(input).filter((file) => !isIgnored(file) && !CONFIG_FILE.test(file));
  const passed = passthroughCopies(config, input, source);
  const passedFiles = new Set(passed.map((copy) => copy.source));
  const others = files.filter((file) => !isMarkdown(file) && !passedFiles.has(file));
  for (const file of others.filter((it) => TEMPLATE_FILE.test(it)))
    source.remark(file, "left out: only Eleventy can run it");
  const loose = others.filter((file) => !TEMPLATE_FILE.test(file));

  const documents = files.filter(isMarkdown).flatMap((file) => readMarkdownFile(file, source) ?? []);
  const markdownSetup = markdownSetupIn(config, source);
  const maths = MATHS_PLUGIN.test(markdownSetup);
  return {
    kind: "Eleventy",
    title: site.text("title", "name"),
    // Left to itself, markdown-it reads neither.
    linkify: /\blinkify["']?\s*[:=]\s*true\b/.test(markdownSetup),
    maths,
    tex: { openers: maths ? ["$", "$$"] : [] },
    texScript: texScriptIn(source, includes),
    excerptSeparator: /\bexcerpt["']?\s*:\s*true/.test(config) ? (setting("excerpt_separator") ?? "---") : undefined,
    params: site,
    instructions: directives({
      siteUrl: /^https?:.*/.exec(site.text("url") ?? "")?.[0],
      lang: site.text("language", "lang"),
    }),
    documents: documents.map((document) => withFolderData(document, source)),
    copies: [...passed, ...loose.map((file) => ({ source: file, address: below(input, file), isStatic: false }))],
    place: (document) => place(document, below(input, document.file), source),
    translate: (text, translation) =>
      translateLiquid(text, site, translation, setting("markdownTemplateEngine") === "njk"),
  };
}

/** The code that may set up markdown-it, less its comments: the configuration, and any script that loads that library. */
function markdownSetupIn(config: string, source: SourceFolder): string {
  const scripts = [...source.files].filter((file) => /\.[cm]?[jt]s$/.test(file) && !isIn("_site", file));
  const texts = scripts.map((file) => source.peek(file)).filter((text) => /["']markdown-it["']/.test(text));
  return [config, ...texts].map((text) => text.replace(CODE_COMMENT, "")).join("\n");
}

/** What `.eleventyignore`, `.gitignore` and `ignores.add()` keep out of the site. */
function ignoredPaths(config: string, input: string, source: SourceFolder): string[] {
  const usesGit = !/setUseGitIgnore\(\s*false/.test(config);
  const lists = [".eleventyignore", joinPath(input, ".eleventyignore"), ...(usesGit ? [".gitignore"] : [])];
  const listed = lists
    .filter((file) => source.has(file))
    .flatMap((file) => {
      const lines = (source.text(file) ?? "").split("\n").map((line) => line.trim());
      return lines.filter((line) => /^[^#!]/.test(line)).map((line) => joinPath(folderOf(file), line));
    });
  return [...listed, ...[...config.matchAll(/\bignores\.add\(\s*["']([^"']+)/g)].map(([, path = ""]) => path)];
}

/** The first data file that has one of the stems, in JSON or in JavaScript. */
function readData(source: SourceFolder, ...stems: string[]): Fields {
  const names = stems.flatMap((stem) => ["json", "js", "cjs", "mjs"].map((extension) => `${stem}.${extension}`));
  const file = names.find((name) => source.files.has(name));
  if (!file || file.endsWith(".json")) return readFields(source, ...names);
  const { fields, hasCode } = literalsIn(source.text(file) ?? "");
  if (hasCode) source.remark(file, "left out: only Eleventy can run it");
  return hasCode ? new Fields() : fields;
}

/** The files that `addPassthroughCopy("from")` and `addPassthroughCopy({ "from": "to" })` name. */
function passthroughCopies(config: string, input: string, source: SourceFolder) {
  const calls = [...config.matchAll(/addPassthroughCopy\(\s*(\{[^}]*\}|["'][^"']+["'])/g)];
  const rules = calls.flatMap(([, operand = ""]) => [
    ...operand.matchAll(/["']?([^"'\s{},:]+)["']?(?:\s*:\s*["']([^"']*))?/g),
  ]);
  return rules.flatMap(([, written = "", to]) => {
    const from = joinPath(written);
    const files = source.files.has(from) ? [from] : from ? source.filesIn(from) : [];
    const root = to === undefined ? (isIn(input, from) ? below(input, from) : from) : joinPath(to);
    const inside = (file: string) => (file === from ? root || posix.basename(from) : joinPath(root, below(from, file)));
    return root.startsWith("..") ? [] : files.map((file) => ({ source: file, address: inside(file), isStatic: true }));
  });
}

/** `posts/posts.json` gives front matter to everything in `posts`, and `tea.11tydata.json` to `tea.md`. */
function withFolderData(document: MarkdownFile, source: SourceFolder): MarkdownFile {
  const { file } = document;
  const stems = new Set([
    ...foldersAbove(file).map((folder) => `${folder}/${posix.basename(folder)}`),
    joinPath(folderOf(file), stemOf(file)),
  ]);
  const inherited = [...stems].flatMap((stem) => [
    readFields(source, `${stem}.json`),
    readData(source, `${stem}.11tydata`),
  ]);
  const layers = [...inherited, document.fields];
  const tags = layers.flatMap((fields) => fields.list("tags"));
  return { ...document, fields: new Fields(Object.assign({}, ...layers.map(({ data }) => data), { tags })) };
}

function place({ file, fields }: MarkdownFile, path: string, source: SourceFolder): Placement {
  const [folder, stem] = [folderOf(path), stemOf(path)];
  const isIndex = stem === "index" || stem === posix.basename(folder);
  const { date, slug } = splitDate(isIndex ? posix.basename(folder) : stem);
  const values = new Map([
    ["page.fileSlug", slug],
    ["page.filePathStem", `/${joinPath(folder, splitDate(stem).slug)}`],
  ]);
  const isUnbuilt = fields.flag("permalink") === false;
  let permalink = (isUnbuilt ? undefined : fields.text("permalink"))?.replace(
    /\{\{\s*([\w.]+)\s*(\|\s*slug(?:ify)?\s*)?\}\}/g,
    (whole, name: string, filter?: string) => {
      const value = values.get(name) ?? fields.text(name);
      return value === undefined
        ? whole
        : filter
          ? slugified(value.normalize("NFD").replace(/[\p{M}'’]/gu, ""))
          : value;
    },
  );
  if (permalink?.includes("{")) {
    source.remark(file, `its permalink ${permalink} is code, so it has the address that its file gives it`);
    permalink = undefined;
  }
  const address = addressOf(permalink ?? `${isIndex ? folder : joinPath(folder, stem)}/`);
  // `Last Modified`, `git Created` and their like are instructions, not dates.
  const written = /.*\d.*/.exec(fields.text("date") ?? "")?.[0];
  return {
    address,
    date: written ?? date,
    isDraft: isUnbuilt,
    isUnlisted: fields.flag("eleventyExcludeFromCollections"),
  };
}
