/** What the engine offers to the preview, `render`, `export` and `serve`. `openSite` in site.ts makes a `Site`. */

import type { Evaluation, UpgradePlan } from "../../../shared/ipc/site";
import type { Audience } from "../../../shared/language/audience";
import type { PageTableEntry, SitePage, Vocabulary } from "../../../shared/language/page-table";
import type { Problem } from "../../../shared/language/problem";
import type { HeadlineId } from "../../../shared/outline/headline";
import type { Path } from "../../../shared/outline/path";
import type { FileStamps, Host } from "./host";

export type Values = Readonly<Record<string, string>>;

export interface SiteOptions {
  /** The outline's file name, such as `site.opml`. */
  readonly name: string;
  readonly host: Host;
  /**
   * Who the pages are for: the public, unless it says otherwise. The author's pages also mark what each headline
   * became with `data-headline="ID"`, and neither redirect nor load other sites' services.
   */
  readonly audience?: Audience;
  /** The settings file's values. */
  readonly settings?: Values;
  /** The values of `--set`. */
  readonly overrides?: Values;
  /** Makes the headline with this `domain` attribute the root. */
  readonly domain?: string;
}

export type AssetSource =
  /** A file in the outline's folder, to be read through the host. A photograph loses its location, unless it keeps it. */
  | { readonly kind: "file"; readonly path: string; readonly keepsLocation?: true }
  /** A file of a bundled library, as `package/path/in/package`. */
  | { readonly kind: "vendor"; readonly path: string }
  /** An image in the outline's folder, turned upright and shrunk to fit a square of `size` pixels. */
  | { readonly kind: "thumbnail"; readonly path: string; readonly size: number; readonly keepsLocation?: true }
  /** An image in the outline's folder turned upright and shrunk to `width`. All its `widths` are best made together. */
  | {
      readonly kind: "resized";
      readonly path: string;
      readonly width: number;
      readonly widths: readonly number[];
      readonly keepsLocation?: true;
    }
  | { readonly kind: "text"; readonly text: string };

/** Gives a sentence if the asset's content cannot be had. */
export type AssetCheck = (source: AssetSource) => Promise<string | undefined>;

/** A file that a page needs beside it. */
export interface Asset {
  /** Its place in the exported site, such as `images/map.png`. */
  readonly file: string;
  readonly source: AssetSource;
  /** Wedge adds it unasked, so it is left out, with no problem, wherever any other file has its name. */
  readonly yields?: boolean;
}

/** A link within the site that the author wrote in a page's text, a menu or a value, as against one that Wedge adds. */
export interface WrittenLink {
  /** As it is written, such as `../about#team`. A page link is given without its label: `[[About]]`. */
  readonly written: string;
  /** The headline that holds it. */
  readonly headlineId: HeadlineId;
  /** The file of the site that it leads to. Undefined when it leads to none. */
  readonly file: string | undefined;
}

/** What, besides its own headline and the site's structure, decides whether a page would come out the same again. */
export interface PageInputs {
  /** The files and folders beside the outline that it read or looked for. */
  readonly files: FileStamps;
  /** It read something that cannot be checked for changes: the clock, the network or another page's prose. */
  readonly volatile: boolean;
}

/** The record of what a page used while it was rendered, its template and the pages shown inside it included. */
export interface PageUsage {
  readonly inputs: PageInputs;
  /** The files of the site that it made a link to: pages, images, style sheets and the rest. */
  readonly links: ReadonlySet<string>;
  readonly writtenLinks: readonly WrittenLink[];
  /**
   * The names that it looked up in its page table, as name keys, whether or not they were set. Values that decide the
   * site's structure, such as `name`, `type` and `listed`, bear on a page without being looked up.
   */
  readonly values: ReadonlySet<string>;
  /** It read a value from the request, so it may differ from one request to the next. */
  readonly readsRequest: boolean;
}

export interface Page {
  /** Its place in the exported site, such as `blog/index.html`. Its relative links count from there. */
  readonly file: string;
  readonly contentType: string;
  readonly body: string;
  /** Where a `redirect` page leads: absolute, or relative to `file`. */
  readonly redirect?: string;
  /** It is a forwarding page: its address has moved for good, unless the site has another file of this name. */
  readonly forwards?: boolean;
  /** The headline that it renders. */
  readonly headlineId: HeadlineId;
  /** False for a draft, and for a headline that renders at its address but is no page or folder. */
  readonly exported: boolean;
  readonly problems: readonly Problem[];
  readonly assets: readonly Asset[];
  readonly used: PageUsage;
  /** What its scripts logged. */
  readonly log: readonly string[];
}

export interface PageRequest {
  /** Header names and values, unescaped. */
  readonly headers: Values;
}

export interface ExportPlan {
  /** Every file that the engine writes, in outline order. */
  readonly files: readonly string[];
  /** Files that no page has to mention, such as those of `#staticFolder`, and forwarding pages. */
  readonly assets: readonly Asset[];
  /** Problems of the site as a whole, such as clashing names. */
  readonly problems: readonly Problem[];
  /** Plugins watch this export: render every file through this plan, in order, on one thread. */
  readonly sequential: boolean;
  render(file: string): Promise<Page>;
  /** Call once, after the last `render`. Gives what plugins added, and the built-in not-found page. */
  finish(): Promise<Pick<Page, "assets" | "problems" | "log">>;
}

/** One version of an outline as a website. Cheap to make: it works out only what is asked for. */
export interface Site {
  /** The page at a percent-decoded address in any of its spellings, or undefined when the walk finds nothing. */
  render(address: string, request?: PageRequest): Promise<Page | undefined>;
  /** The site's not-found page, with links that count from `address`. */
  renderNotFound(address: string, request?: PageRequest): Promise<Page>;
  /**
   * The page that the headline is in or, with `alone`, the headline as a page of its own. Undefined for a headline in
   * a table or a comment, which belongs to no page.
   */
  renderAt(path: Path, options?: { alone?: boolean }): Promise<Page | undefined>;
  /** Why the audience may see nothing of the site, if that is so. It then has no pages, and cannot be exported. */
  whyWithheld(): Promise<string | undefined>;
  planExport(): Promise<ExportPlan>;
  /** False when a file that `earlier` rendered from these inputs is sure to render the same here and now. */
  changedSince(earlier: Site, file: string, inputs: PageInputs): boolean;
  /**
   * Renders everything, and gives every problem and hint once, broken internal links included. `faultOfCopy` is asked
   * about each file that an export would copy, for a caller that does not rehearse the export.
   */
  check(faultOfCopy?: AssetCheck): Promise<Problem[]>;
  /** Undefined when the outline is of the latest edition already. Rejects if an address could not be kept. */
  planUpgrade(): Promise<UpgradePlan | undefined>;
  /** The site's address on the web, which ends in a slash. Undefined unless `siteUrl` gives one. */
  siteUrl(): Promise<string | undefined>;
  /** The templates of the site's theme, by type. Each works unchanged as an entry of `#templates`. */
  templates(): Promise<Record<string, string>>;
  /** The `domain` attributes of the outline, in lower case. */
  domains(): Promise<string[]>;
  /**
   * The headline that `[[target]]` leads to when it is written at `path`. For a page of an included outline, that is
   * the headline which includes it.
   */
  headlineIdLinkedAt(path: Path, target: string): Promise<HeadlineId | undefined>;
  /** The address segment of each headline along the path, as far as the walk reaches. */
  segmentsAlong(path: Path): Promise<string[]>;
  /** The pages and folders, in outline order. A folder and its `index` page are one. */
  pages(): Promise<SitePage[]>;
  /** The values in force at a headline. */
  pageTable(path: Path): Promise<PageTableEntry[]>;
  vocabulary(path: Path): Promise<Vocabulary>;
  /** Runs a script with the page table of a headline, as its page's filters leave it. */
  evaluate(path: Path, source: string): Promise<Evaluation>;
}
