/**
 * Collects what comes with a file while it is rendered: its assets, problems, element ids and record of what it used.
 */
import { type Problem, problemKey } from "../../../shared/language/problem";
import { LIMITS, megabytes } from "../../../shared/limits";
import type { Headline } from "../../../shared/outline/headline";
import type { Asset, PageInputs, PageRequest, PageUsage, WrittenLink } from "../api/site";
import { encodeFile, relativeHref } from "../text/hrefs";

export interface OutputOptions {
  readonly request?: PageRequest & { readonly address: string };
  /** The site's own address. Makes links absolute, as a feed needs them. */
  readonly base?: string;
}

/** Shared, because an export keeps the inputs of every page and copies them between threads. */
const NO_INPUTS: PageInputs = { files: new Map(), volatile: false };

const PLACEHOLDER = /(?:<!--|&lt;!--)wedge:(\d+)(?:-->|--&gt;)/g;

/** One file being made. A page that shows other pages, as a blog's home page does, shares its output with them. */
export class PageOutput {
  readonly assets = new Map<string, Asset>();
  readonly log: string[] = [];
  /** What `includeHTTP` has inserted. */
  readonly fetchedTexts: string[] = [];
  // These six become `Page.used`.
  readonly links = new Set<string>();
  readonly writtenLinks: WrittenLink[] = [];
  readonly values = new Set<string>();
  readonly files = new Map<string, string | undefined>();
  volatile = false;
  readsRequest = false;
  /** See `Page.redirect`. */
  redirect: string | undefined;

  readonly #problems = new Map<string, Problem>();
  /** The file behind each link that `hrefTo` gave. */
  readonly #hrefs = new Map<string, string>();
  readonly #idCounts = new Map<string, number>();
  readonly #deferred: (() => string)[] = [];
  #substituted = 0;

  constructor(
    readonly file: string,
    readonly options: OutputOptions = {},
  ) {}

  get problems(): Problem[] {
    return [...this.#problems.values()];
  }

  get used(): PageUsage {
    const { links, writtenLinks, values, files, volatile, readsRequest } = this;
    const inputs = volatile || files.size > 0 ? { files, volatile } : NO_INPUTS;
    return { inputs, links, writtenLinks, values, readsRequest };
  }

  addProblem(problem: Problem): void {
    this.#problems.set(problemKey(problem), problem);
  }

  /** The link from this file to another file of the site. It is safe in an attribute as it is. */
  hrefTo(file: string): string {
    const { base } = this.options;
    const href = base ? base + encodeFile(file) : relativeHref(this.file, file);
    this.#hrefs.set(href, file);
    this.links.add(file);
    return href;
  }

  /** Whether `hrefTo` gave this link, so that it needs no resolving when a macro's HTML passes through a method. */
  gave(href: string): boolean {
    return this.#hrefs.has(href);
  }

  /** `href` is what the link was resolved to, if anything. */
  recordWrittenLink(written: string, { id }: Headline, href: string | undefined): void {
    const file = href === undefined ? undefined : this.#hrefs.get(href.replace(/[?#].*/s, ""));
    this.writtenLinks.push({ written, headlineId: id, file });
  }

  /** Has the asset exported, and gives the link to it. */
  addAsset(asset: Asset): string {
    this.assets.set(asset.file, asset);
    return this.hrefTo(asset.file);
  }

  /** The id itself the first time, then `id-1`, `id-2` and so on. */
  claimId(id: string): string {
    let claimed = id;
    let count = this.#idCounts.get(id) ?? 0;
    while (this.#idCounts.has(claimed)) claimed = `${id}-${++count}`;
    this.#idCounts.set(claimed, 0).set(id, count);
    return claimed;
  }

  /** A placeholder for HTML that depends on the rest of the page, such as its table of contents. */
  later(make: () => string): string {
    return `<!--wedge:${this.#deferred.push(make) - 1}-->`;
  }

  fillPlaceholders(text: string): string {
    if (this.#deferred.length === 0) return text;
    return text.replace(PLACEHOLDER, (whole, index: string) => this.#deferred[Number(index)]?.() ?? whole);
  }

  /**
   * Starts the count of `grow` afresh for the template, so that a body which was too large still gets a page around it.
   */
  restartCount(): void {
    this.#substituted = 0;
  }

  /** Counts what substitution adds, and throws once that is too much. */
  grow(length: number): void {
    this.#substituted += length;
    if (this.#substituted <= LIMITS.pageBytes) return;
    throw new PageTooLarge(
      `The page passes the limit of ${megabytes(LIMITS.pageBytes)} after substitution. ` +
        "Look for glossary entries or macros that multiply each other.",
    );
  }
}

export class PageTooLarge extends Error {}
