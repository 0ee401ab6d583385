import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { foldersAbove } from "../../paths";
import { below, folderOf, isIn, joinPath, type SourceFolder, stemOf } from "../source-folder";
import { type Document, readDocument } from "./document";
import { Fields, readFields } from "./fields";
import { addressOf, type Generator, isMarkdown, type Placement } from "./generator";
import { translateLiquid } from "./liquid";
import { slugified, splitDate } from "./permalinks";

const CONFIGS = [".eleventy.js", ".eleventy.cjs", ...["js", "cjs", "mjs"].map((it) => `eleventy.config.${it}`)];
const PROGRAM = /\.(?:njk|liquid|webc|hbs|mustache|ejs|haml|pug|html|11ty(?:data)?\.[cm]?js)$/;
const MACHINERY = /(?:^|\/)(?:package(?:-lock)?\.json|eleventy\.config\.\w+|.*\.11tydata\.json|([^/]+)\/\1\.json)$/;

/** Its configuration is a program, which is searched for the usual settings and never run. */
export function eleventySite(source: SourceFolder): Generator | undefined {
  const configFile = CONFIGS.find((file) => source.has(file));
  const isInPackage = source.files.has("package.json") && source.text("package.json")?.includes("@11ty/eleventy");
  if (!configFile && !isInPackage) return undefined;
  const config =
    (configFile && source.attempt(configFile, () => readFileSync(source.pathOf(configFile), "utf8"))) ?? "";
  const folder = (name: string) => new RegExp(`\\b${name}["']?\\s*:\\s*["'\`]([^"'\`]+)`).exec(config)?.[1];
  const input = joinPath(folder("input") ?? "");
  const [includes, data] = [
    joinPath(input, folder("includes") ?? "_includes"),
    joinPath(input, folder("data") ?? "_data"),
  ];
  const site = readFields(source, ...["site", "metadata"].map((name) => `${data}/${name}.json`));
  if (source.filesIn(includes).length > 0) source.remark(includes, "left out: the site now has Wedge's own theme");

  const ignored = [includes, data, joinPath(folder("output") ?? "_site")];
  const files = source.filesIn(input).filter((file) => !ignored.some((it) => isIn(it, file)) && !MACHINERY.test(file));
  const passed = passthroughCopies(config, input, source);
  const passedFiles = new Set(passed.map((copy) => copy.source));
  const others = files.filter((file) => !isMarkdown(file) && !passedFiles.has(file));
  for (const file of others.filter((it) => PROGRAM.test(it))) source.remark(file, "left out: only Eleventy can run it");
  const loose = others.filter((file) => !PROGRAM.test(file));

  const documents = files.filter(isMarkdown).flatMap((file) => readDocument(file, source) ?? []);
  return {
    kind: "Eleventy",
    title: site.text("title", "name"),
    instructions: [],
    documents: documents.map((document) => withFolderData(document, source)),
    copies: [...passed, ...loose.map((file) => ({ source: file, address: below(input, file), isStatic: false }))],
    place: (document) => place(document, below(input, document.file), source),
    translate: (text, translation) => translateLiquid(text, site, translation),
  };
}

/** What `addPassthroughCopy("from")` and `addPassthroughCopy({ "from": "to" })` name. */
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

/** `posts/posts.json` gives front matter to everything in `posts`. */
function withFolderData(document: Document, source: SourceFolder): Document {
  const inherited = foldersAbove(document.file).map((folder) => {
    const stem = `${folder}/${posix.basename(folder)}`;
    return readFields(source, `${stem}.11tydata.json`, `${stem}.json`);
  });
  const layers = [...inherited, document.fields];
  const tags = layers.flatMap((fields) => fields.list("tags"));
  return { ...document, fields: new Fields(Object.assign({}, ...layers.map(({ data }) => data), { tags })) };
}

function place({ file, fields }: Document, path: string, source: SourceFolder): Placement {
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
