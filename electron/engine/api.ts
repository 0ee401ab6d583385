/** What the engine offers to the preview, `render`, `export` and `serve`. `openSite` in site.ts makes a `Site`. */
import type { Evaluation } from "../../shared/ipc/site";
import type { PageTableEntry, Vocabulary } from "../../shared/language/page-table";
import type { Problem } from "../../shared/language/problem";
import type { HeadlineId } from "../../shared/outline/headline";
import type { Path } from "../../shared/outline/path";
import type { Host } from "./host";

export type Values = Readonly<Record<string, string>>;

export interface SiteOptions {
  /** The outline's file name, such as `site.opml`. */
  readonly name: string;
  readonly host: Host;
  /** Shows drafts, and marks what each headline became with `data-headline="ID"`. */
  readonly preview?: boolean;
  /** The settings file's values. */
  readonly settings?: Values;
  /** The values of `--set`. */
  readonly overrides?: Values;
  /** Makes the headline with this `domain` attribute the root. */
  readonly domain?: string;
}

export type AssetSource =
  /** A file in the outline's folder, to be read through the host. */
  | { readonly kind: "file"; readonly path: string }
  /** A file of a bundled library, as `package/path/in/package`. */
  | { readonly kind: "vendor"; readonly path: string }
  /** An image in the outline's folder, turned upright and shrunk to fit a square of `size` pixels. */
  | { readonly kind: "thumbnail"; readonly path: string; readonly size: number }
  | { readonly kind: "text"; readonly text: string };

/** A file that a page needs beside it. */
export interface Asset {
  /** Its place in the exported site, such as `images/map.png`. */
  readonly file: string;
  readonly source: AssetSource;
}

export interface Page {
  /** Its place in the exported site, such as `blog/index.html`. Its relative links count from there. */
  readonly file: string;
  readonly contentType: string;
  readonly body: string;
  /** Where a `redirect` page leads: absolute, or relative to `file`. */
  readonly redirect?: string;
  /** The headline that it renders. */
  readonly headlineId: HeadlineId;
  /** False for a draft, and for a headline that renders at its address but is no page or folder. */
  readonly exported: boolean;
  readonly problems: readonly Problem[];
  readonly assets: readonly Asset[];
  /** It read files, the network, the clock or other pages' bodies, so `Site.changedSince` cannot vouch for it. */
  readonly volatile: boolean;
  /** It read a value from the request, so it may differ from one request to the next. */
  readonly readsRequest: boolean;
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
  /** Files that no page has to mention, such as those of `#staticFolder`. */
  readonly assets: readonly Asset[];
  /** Problems of the site as a whole, such as clashing names. */
  readonly problems: readonly Problem[];
  /** Plugins watch this export: render every file through this plan, in order, on one thread. */
  readonly sequential: boolean;
  render(file: string): Promise<Page>;
  /** Call once, after the last `render`. Gives what plugins added. */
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
  planExport(): Promise<ExportPlan>;
  /** False when a file that was not volatile in `earlier` is sure to render the same here. */
  changedSince(earlier: Site, file: string): boolean;
  /** Renders everything, and gives every problem once, broken internal links included. */
  check(): Promise<Problem[]>;
  /** The `domain` attributes of the outline, in lower case. */
  domains(): Promise<string[]>;
  /** The headline at an address. */
  headlineIdAt(address: string): Promise<HeadlineId | undefined>;
  /** The address segment of each headline along the path, as far as the walk reaches. */
  segmentsAlong(path: Path): Promise<string[]>;
  /** The values in force at a headline. */
  pageTable(path: Path): Promise<PageTableEntry[]>;
  vocabulary(path: Path): Promise<Vocabulary>;
  /** Runs a script with the page table of a headline, as its page's filters leave it. */
  evaluate(path: Path, source: string): Promise<Evaluation>;
}
