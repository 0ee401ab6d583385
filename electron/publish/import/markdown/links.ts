import { posix } from "node:path";
import { encodeFile, isInternal, splitLink } from "../../../engine/links/hrefs";
import { slugOf } from "../../../engine/text/slug";
import { folderOf, joinPath } from "../source-folder";
import { isMarkdown } from "./generator";
import { proseReplacer } from "./prose";

/** A page or a copied file. */
export interface Target {
  readonly source: string;
  readonly address: string;
  /** The heading with which a page opens. It may give way to the title, which has no anchor. */
  readonly heading?: string;
}

const replaceLinks = proseReplacer(
  /(?<opening>\]\(\s*|^ {0,3}\[[^\]^][^\]]*\]:[ \t]*)(?<url><[^<>\n]+>|(?:[^\s()<]|\([^\s()]*\))+)|(?<attribute>\s(?:src|href|poster)=["'])(?<value>[^"'\n]+)/,
);

const withoutMarkdownExtension = (file: string) => (isMarkdown(file) ? file.replace(/\.\w+$/, "") : file);

/** How a Markdown page of the outline refers to the target. */
export const urlOf = ({ address }: Target): string => `/${encodeFile(address.replace(/(?<=^|\/)index\.html$/, ""))}`;

/** Finds what the links of the old site lead to. */
export class Links {
  readonly #bySource = new Map<string, Target>();
  readonly #byAddress = new Map<string, Target>();
  /** By each ending of the source's path, in lower case and without `.md`. */
  readonly #byName = new Map<string, Target>();

  constructor(targets: readonly Target[]) {
    // The shortest path comes last, and so wins a name that several share.
    for (const target of [...targets].sort((a, b) => b.source.length - a.source.length)) {
      this.#bySource.set(target.source, target).set(withoutMarkdownExtension(target.source), target);
      this.#byAddress.set(target.address, target);
      const name = withoutMarkdownExtension(target.source).normalize().toLowerCase();
      for (const parts of [name.split("/"), name.replace(/\/_?index$/, "").split("/")]) {
        for (const from of parts.keys()) this.#byName.set(parts.slice(from).join("/"), target);
      }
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

  /** Likewise, but any ending of a source's path will do, as in Obsidian's links and Hugo's `ref`. */
  named(name: string, from: string): Target | undefined {
    const key = withoutMarkdownExtension(joinPath(name)).normalize().toLowerCase();
    return this.at(name, from) ?? this.#byName.get(key);
  }

  /** The text with its links pointing to the same targets from the outline. */
  rewritten(text: string, from: string): string {
    return replaceLinks(text, ({ groups: { opening, url, attribute, value } }) => {
      const written = value ?? url?.replace(/^<|>$/g, "") ?? "";
      if (!isInternal(written)) return undefined;
      const { path, suffix } = splitLink(written);
      const target = posix.extname(path) && !path.startsWith("/") ? this.named(path, from) : this.at(path, from);
      const isTop = target?.heading !== undefined && suffix === `#${slugOf(target.heading)}`;
      return target && (opening ?? attribute) + urlOf(target) + (isTop ? "" : suffix.replaceAll(" ", "%20"));
    });
  }
}
