/** Finds the page or file that each link of the old site leads to, and rewrites the link to work in the outline. */
import { posix } from "node:path";
import { encodeFile, isInternal, slugOf, splitLink } from "../../engine";
import { replaceAttributeValues } from "../source/html-attributes";
import { folderOf, joinPath } from "../source/source-folder";
import { isMarkdown } from "./markdown-file";
import { proseReplacer } from "./prose";

/** A page or a copied file. */
interface LinkTarget {
  readonly source: string;
  readonly address: string;
  /** The heading with which a page opens. It may become the title, which has no anchor, so links to it lose theirs. */
  readonly heading?: string;
  readonly lang?: string;
}

const replaceMarkdownLinks = proseReplacer(
  /(?<opening>\]\(\s*|^ {0,3}\[[^[\]^][^[\]]*\]:[ \t]*)(?<url><[^<>\n]+>|(?:[^\s()<]|\([^\s()]*\))+)/,
);
const LINK_ATTRIBUTES = new Set(["src", "href", "poster"]);
const replaceQuoteMarks = proseReplacer(/^[ \t>]*>/);

/** The text with spaces in place of its code and of the `>` of its quotations, neither of which is HTML. */
function htmlIn(markdown: string): string {
  const blank = (text: string) => " ".repeat(text.length);
  return replaceQuoteMarks(markdown, ({ whole }) => blank(whole), blank);
}

const withoutMarkdownExtension = (file: string) => (isMarkdown(file) ? file.replace(/\.\w+$/, "") : file);

/** The ways to name a file by the end of its path: `a/b/c`, `b/c` and `c`. An index is also named by its folder. */
const endingsOf = (name: string) =>
  [name, name.replace(/\/_?index$/, "")].flatMap((path) =>
    path.split("/").map((_, from, parts) => parts.slice(from).join("/")),
  );

/** How a Markdown page of the outline refers to the target. */
export const urlOf = ({ address }: LinkTarget): string =>
  `/${encodeFile(address.replace(/(?<=^|\/)index\.html$/, ""))}`;

export class Links {
  readonly #bySource = new Map<string, LinkTarget>();
  readonly #byAddress = new Map<string, LinkTarget>();
  /** By each ending of the source's path, in lower case and without `.md`. */
  readonly #byName = new Map<string, LinkTarget>();
  /** The same, with `lang:` before each key, and without the language that ends a name such as `about.fr`. */
  readonly #inLanguage = new Map<string, LinkTarget>();

  /** `base` is the path below which the old site was published, such as `/blog`. */
  constructor(
    targets: readonly LinkTarget[],
    private readonly base = "",
  ) {
    // The shortest path comes last, and so wins a name that several share.
    for (const target of [...targets].sort((a, b) => b.source.length - a.source.length)) {
      this.#bySource.set(target.source, target).set(withoutMarkdownExtension(target.source), target);
      this.#byAddress.set(target.address, target);
      const name = withoutMarkdownExtension(target.source).normalize().toLowerCase();
      const { lang = "" } = target;
      const neutral = lang && name.endsWith(`.${lang.toLowerCase()}`) ? name.slice(0, -lang.length - 1) : name;
      for (const ending of endingsOf(name)) this.#byName.set(ending, target);
      for (const ending of endingsOf(neutral)) this.#inLanguage.set(`${lang}:${ending}`, target);
    }
  }

  /** The target of a path in the page whose source is `from`: a source file's path, or an address in the old site. */
  at(path: string, from: string): LinkTarget | undefined {
    const isRooted = path.startsWith("/");
    const address = joinPath(isRooted ? "" : folderOf(this.#bySource.get(from)?.address ?? ""), path);
    return (
      (isRooted ? undefined : this.#bySource.get(joinPath(folderOf(from), path))) ??
      this.#byAddress.get(address) ??
      this.#byAddress.get(joinPath(address, "index.html")) ??
      this.#bySource.get(joinPath(path))
    );
  }

  /**
   * Likewise, but any ending of a source's path will do, as in Obsidian's links and Hugo's `ref`. A target in the
   * page's own language comes first.
   */
  named(name: string, from: string): LinkTarget | undefined {
    const key = withoutMarkdownExtension(joinPath(name)).normalize().toLowerCase();
    const [near, lang] = [this.at(name, from), this.#bySource.get(from)?.lang];
    if (near && near.lang === lang) return near;
    return this.#inLanguage.get(`${lang ?? ""}:${key}`) ?? near ?? this.#byName.get(key);
  }

  /** The text with its links pointing to the same targets from the outline. */
  rewritten(text: string, from: string): string {
    const withHtmlLinks = replaceAttributeValues(
      text,
      ({ name, value }) => (LINK_ATTRIBUTES.has(name) ? this.#newUrl(value, from) : undefined),
      htmlIn,
    );
    return replaceMarkdownLinks(withHtmlLinks, ({ groups: { opening, url = "" } }) => {
      const newUrl = this.#newUrl(url.replace(/^<|>$/g, ""), from);
      return newUrl && opening + newUrl;
    });
  }

  /** Undefined for a link that leads to no page or file of the old site. */
  #newUrl(written: string, from: string): string | undefined {
    if (!isInternal(written)) return undefined;
    const { path, suffix } = splitLink(written);
    const isName = isMarkdown(path) || (posix.extname(path) && !path.startsWith("/"));
    const inBase = this.base && path.startsWith(`${this.base}/`) ? path.slice(this.base.length) : undefined;
    const target =
      (isName ? this.named(path, from) : this.at(path, from)) ?? (inBase ? this.at(inBase, from) : undefined);
    const isTop = target?.heading !== undefined && suffix === `#${slugOf(target.heading)}`;
    return target && urlOf(target) + (isTop ? "" : suffix.replaceAll(" ", "%20"));
  }
}
