/**
 * `SiteGenerator`, the interface that each file of `generators/` implements to say how its program builds a site from
 * Markdown.
 */
import type { HeadlineDraft } from "../../../shared/formats/reading/draft";
import { decodePath } from "../../../shared/language/address";
import type { FileCopy, MenuItem } from "../outline/imported-site";
import type { KeptCode } from "../source/kept-code";
import { joinPath } from "../source/source-folder";
import type { Fields } from "./fields";
import type { Links } from "./links";
import type { MarkdownFile } from "./markdown-file";
import type { TexReading, TexScript } from "./tex";

/** What a generator knows of a page, beyond the front matter that all of them share. */
export interface Placement {
  /** Its file in the built site. */
  readonly address: string;
  /** The title if the front matter has none, before any heading is tried. */
  readonly title?: string;
  readonly date?: string;
  readonly tags?: readonly string[];
  readonly categories?: readonly string[];
  readonly lang?: string;
  readonly isDraft?: boolean;
  readonly isUnlisted?: boolean;
  /** The program read TeX in this page, whatever it did in the others. */
  readonly hasMaths?: boolean;
  /** The old theme listed the folder's pages below its text. */
  readonly listsPages?: boolean;
  /** The address of the page that listed it in the old site, which may be in another folder than its own address. */
  readonly listedAt?: string;
}

/** What `translate` is given besides the page's text. */
export interface Translation {
  readonly document: MarkdownFile;
  readonly kept: KeptCode;
  readonly links: Links;
}

/** The conventions of the program that a folder of Markdown was written for. */
export interface SiteGenerator {
  readonly kind: string;
  readonly isNotes?: boolean;
  readonly title?: string;
  /** The program made links of bare addresses. */
  readonly linkify: boolean;
  /** The program read TeX in every page. */
  readonly maths: boolean;
  readonly tex: TexReading;
  /** A template loads a script for TeX, so each page that holds a formula had it shown as one. */
  readonly texScript?: TexScript;
  /** What ended a post's excerpt, if that was not `<!--more-->`. */
  readonly excerptSeparator?: string;
  /** The values that the site's configuration gave its theme. */
  readonly params?: Fields;
  readonly instructions: readonly HeadlineDraft[];
  readonly documents: readonly MarkdownFile[];
  readonly copies: readonly FileCopy[];
  /** The path below which the site was published, with which its own links may start. */
  readonly base?: string;
  /** Where the program publishes the page, and what else it knows of it. */
  place(document: MarkdownFile): Placement;
  menu?(links: Links): MenuItem[];
  /** The text with the program's own additions to Markdown replaced. */
  translate(text: string, translation: Translation): string;
}

/** The file behind a path of the site: `/a/` and `/a` are `a/index.html`. It never leads out of the site. */
export function addressOf(path: string, extensionless = "/index.html"): string {
  const inside = joinPath(decodePath(path)).replace(/^(?:\.\.(?:\/|$))+/, "");
  if (!inside || path.endsWith("/")) return joinPath(inside, "index.html");
  return /\.(?:[sx]?html?|php|aspx?|xml|txt|json)$/i.test(inside) ? inside : inside + extensionless;
}
