import { formatFor, MARKDOWN } from "../../../shared/formats/formats";
import type { HeadlineDraft } from "../../../shared/formats/reading/draft";
import { decodePath } from "../../../shared/language/address";
import type { Copy, MenuItem } from "../imported-site";
import type { KeptCode } from "../kept-code";
import { joinPath } from "../source-folder";
import type { Document } from "./document";
import type { Links } from "./links";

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
  /** The old theme listed the folder's pages below its text. */
  readonly listsPages?: boolean;
  /** The file of the old site that listed it, if its address may lie elsewhere. */
  readonly listedAt?: string;
}

/** What is at hand while a page's text is translated. */
export interface Translation {
  readonly document: Document;
  readonly kept: KeptCode;
  readonly links: Links;
}

/** The conventions of the program that a folder of Markdown was written for. */
export interface Generator {
  readonly kind: string;
  readonly isNotes?: boolean;
  readonly title?: string;
  readonly instructions: readonly HeadlineDraft[];
  readonly documents: readonly Document[];
  readonly copies: readonly Copy[];
  /** The path below which the site was published, with which its own links may start. */
  readonly base?: string;
  place(document: Document): Placement;
  menu?(links: Links): MenuItem[];
  /** The text with the program's own additions to Markdown replaced. */
  translate(text: string, translation: Translation): string;
}

export const isMarkdown = (file: string): boolean => formatFor(file) === MARKDOWN;

/** The file behind a path of the site: `/a/` and `/a` are `a/index.html`. It never leads out of the site. */
export function addressOf(path: string, extensionless = "/index.html"): string {
  const inside = joinPath(decodePath(path)).replace(/^(?:\.\.(?:\/|$))+/, "");
  if (!inside || path.endsWith("/")) return joinPath(inside, "index.html");
  return /\.(?:[sx]?html?|php|aspx?|xml|txt|json)$/i.test(inside) ? inside : inside + extensionless;
}
