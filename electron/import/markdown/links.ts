import { posix } from "node:path";
import { encodeFile, isInternal, slugOf, splitLink } from "../../engine";
import { folderOf, joinPath } from "../source-folder";
import { isMarkdown } from "./generator";
import { proseReplacer } from "./prose";

/** A page or a copied file. */
export interface Target {
  readonly source: string;
  readonly address: string;
  /** The heading with which a page opens. It may give way to the title, which has no anchor. */
  readonly heading?: string;
  readonly lang?: string;
}

const replaceLinks = proseReplacer(
  /(?<opening>\]\(\s*|^ {0,3}\[[^[\]^][^[\]]*\]:[ \t]*)(?<url><[^<>\n]+>|(?:[^\s()<]|\([^\s()]*\))+)|(?<attribute>\s(?:src|href|poster)=["'])(?<value>[^"'\n]+)/,
);

const withoutMarkdownExtension = (file: string) => (isMarkdown(file) ? file.replace(/\.\w+$/, "") : file);

const endingsOf = (name: string) =>
  [name, name.replace(/\/_?index$/, "")].flatMap((path) =>
    path.split("/").map((_, from, parts) => parts.slice(from).join("/")),
  );

/** How a Markdown page of the outline refers to the target. */
export const urlOf = ({ address }: Target): string => `/${encodeFile(address.replace(/(?<=^|\/)index\.html$/, ""))}`;

/** Finds what the links of the old site lead to. */
export class Links {
  readonly #bySource = new Map<string, Target>();
  readonly #byAddress = new Map<string, Target>();
  /** By each ending of the source's path, in lower case and without `.md`. */
  readonly #byName = new Map<string, Target>();
  /** Likewise, after the language and a colon, and without the language that ends a name such as `about.fr`. */
  readonly #inLanguage = new Map<string, Target>();

  /** `base` is the path below which the old site was published, such as `/blog`. */
  constructor(
    targets: readonly Target[],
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
  at(path: string, from: string): Target | undefined {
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
  named(name: string, from: string): Target | undefined {
    const key = withoutMarkdownExtension(joinPath(name)).normalize().toLowerCase();
    const [near, lang] = [this.at(name, from), this.#bySource.get(from)?.lang];
    if (near && near.lang === lang) return near;
    return this.#inLanguage.get(`${lang ?? ""}:${key}`) ?? near ?? this.#byName.get(key);
  }

  /** The text with its links pointing to the same targets from the outline. */
  rewritten(text: string, from: string): string {
    return replaceLinks(text, ({ groups: { opening, url, attribute, value } }) => {
      const written = value ?? url?.replace(/^<|>$/g, "") ?? "";
      if (!isInternal(written)) return undefined;
      const { path, suffix } = splitLink(written);
      const isName = isMarkdown(path) || (posix.extname(path) && !path.startsWith("/"));
      const inBase = this.base && path.startsWith(`${this.base}/`) ? path.slice(this.base.length) : undefined;
      const target =
        (isName ? this.named(path, from) : this.at(path, from)) ?? (inBase ? this.at(inBase, from) : undefined);
      const isTop = target?.heading !== undefined && suffix === `#${slugOf(target.heading)}`;
      return target && (opening ?? attribute) + urlOf(target) + (isTop ? "" : suffix.replaceAll(" ", "%20"));
    });
  }
}
