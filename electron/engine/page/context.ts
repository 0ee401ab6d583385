/**
 * The `PageContext` that every pass, method and macro is given, and the shapes of those extension points themselves.
 * ../language.ts lists the built-in ones.
 */
import { messageOf } from "../../../shared/errors";
import { isPagePart } from "../../../shared/language/known-names";
import { isTrue, nameKey, readSwitch } from "../../../shared/language/names";
import type { HintKind } from "../../../shared/language/problem";
import { methodFor } from "../../../shared/language/types";
import type { Headline } from "../../../shared/outline/headline";
import { type Fetched, type Host, recordingHost } from "../api/host";
import { Pending } from "../loading/pending";
import type { Setting } from "../map/layer";
import type { Place } from "../map/place";
import type { SiteMap } from "../map/site-map";
import { formatDate } from "../text/dates";
import { isIncluded } from "../tree/included-outlines";
import { type PageOutput, PageTooLarge } from "./output";
import { requestValue } from "./request-values";

export interface Heading {
  readonly level: number;
  readonly id: string;
  /** Plain text. */
  readonly text: string;
}

/** These values are always computed. A setting of the same name is their input, and does not replace them. */
const ALWAYS_COMPUTED = new Set(["text", "title", "created"]);

/**
 * Whether a value turns the computed value or macro of its name on or off. A part of a page takes every spelling of a
 * switch. The rest take only `true` and `false`, so that a `menuTitle` of "No" or a `slogan` of "1" prints as written.
 */
export function switchOf(name: string, value: string | undefined): boolean | undefined {
  const isOn = readSwitch(value);
  return isOn !== undefined && (isPagePart(name) || /true|false/i.test(value ?? "")) ? isOn : undefined;
}

/** One page while it is being made: its page table, and the way to its site and its output. */
export class PageContext {
  /** What the method renders. */
  content: Content;
  /** Takes the place of the method that the page's values name. */
  bodyMethod: Method | undefined;
  /** The whole page, once a pass has made it. */
  renderedText: string | undefined;
  /** True while macros are expanded into Markdown source, where a request's values need Markdown's escaping too. */
  writingMarkdown = false;
  /** The value `pathToRoot`, once the page has used it. Links that start with it then count from the site's root. */
  pathToRoot: string | undefined;
  /** The body's headings in order, which the method adds as it finds them. */
  readonly headings: Heading[] = [];
  /** What passes and scripts wrote to the page table, by name key. */
  readonly writes = new Map<string, Setting>();

  /** How many pages it is shown inside. */
  readonly depth: number;
  readonly outermost: PageContext;
  #files: Host | undefined;

  constructor(
    readonly language: Language,
    readonly site: SiteMap,
    readonly place: Place,
    readonly output: PageOutput,
    outer?: PageContext,
  ) {
    this.depth = outer ? outer.depth + 1 : 0;
    this.outermost = outer?.outermost ?? this;
    this.content = place.content;
  }

  /** Another page, to be shown inside this one. Its links count from this one's file. */
  embed(place: Place): PageContext {
    this.output.volatile = true;
    return new PageContext(this.language, this.site, place, this.output, this);
  }

  /** A value as `<%name%>` inserts it: HTML. `#comments "false"` turns a computed value off, and "true" leaves it on. */
  get(name: string): string | undefined {
    const key = nameKey(name);
    this.output.values.add(key);
    const written = ALWAYS_COMPUTED.has(key) ? this.writes.get(key)?.value : this.raw(key);
    const compute = this.language.values.get(key);
    const isOn = compute && !ALWAYS_COMPUTED.has(key) ? switchOf(key, written) : undefined;
    if (isOn !== undefined) return isOn ? compute?.(this) : "";
    return written ?? compute?.(this) ?? requestValue(this.site, this.output, key, this.writingMarkdown);
  }

  /** A value as the author or a script wrote it. Computed values and the request's are not among these. */
  raw(name: string): string | undefined {
    const key = nameKey(name);
    this.output.values.add(key);
    return this.writes.get(key)?.value ?? this.place.values.get(key);
  }

  set(name: string, value: string): void {
    this.writes.set(nameKey(name), { name, value, origin: "script" });
  }

  flag(name: string): boolean {
    return isTrue(this.raw(name));
  }

  /** As a name key. */
  get type(): string {
    return nameKey(this.writes.get("type")?.value ?? this.place.type);
  }

  /** As a name key. */
  get method(): string {
    return methodFor(this.type, this.raw("method"));
  }

  /** True in the preview. */
  get isForAuthor(): boolean {
    return this.site.audience === "author";
  }

  /** The files beside the outline. Each one that is asked about goes into the page's record. */
  get files(): Pick<Host, "stat" | "readFile"> {
    this.#files ??= recordingHost(this.site.options.host, this.output.files);
    return this.#files;
  }

  now(): Date {
    this.output.volatile = true;
    return this.site.options.host.now();
  }

  /** Throws `Pending` until the reply has come, and the host's error if the fetch failed. */
  fetch(url: string): Fetched {
    this.output.volatile = true;
    return this.site.fetches.get(url);
  }

  /**
   * The place at an address, in any of its spellings. Only a page's or folder's own address is sure to find it again:
   * any other can be won or lost by an edit to another page's prose.
   */
  find(address: string): Place | undefined {
    const place = this.site.find(address);
    if (!place?.hasAddress(address)) this.output.volatile = true;
    return place;
  }

  /** Whether the site has a generated file of this name. For a gallery's page, that depends on files on disk. */
  isGenerated(file: string): boolean {
    return this.language.generatedFiles(this.site).get(file, this.output.files) !== undefined;
  }

  /** In the page's zone and language. See `formatDate` for the formats. */
  formatDate(date: Date, format: string): string {
    return formatDate(date, format, this.place.timeZone, this.raw("lang"));
  }

  /** The attribute by which the preview ties an element to its headline, with a space before it. Empty elsewhere. */
  mark(headline: Headline): string {
    return this.isForAuthor && !isIncluded(headline) ? ` data-headline="${headline.id}"` : "";
  }

  report(message: string, headline = this.place.headline): void {
    this.output.addProblem(this.site.problem(message, headline, this.place));
  }

  /** Points out something that is probably not what the author meant. */
  hint(message: string, headline = this.place.headline, kind?: HintKind): void {
    this.output.addProblem(this.site.hint(message, headline, this.place, kind));
  }

  /** Reports a problem at the directive or headline that set a value. */
  reportValue(name: string, message: string): void {
    this.report(message, this.place.values.setting(name)?.headline);
  }

  /** As `reportValue`, but a hint in edition 1, where the author may have had a value of this name before Wedge did. */
  reportNewValue(name: string, message: string): void {
    if (this.place.values.edition > 1) this.reportValue(name, message);
    else this.hint(message, this.place.values.setting(name)?.headline);
  }

  /** Runs `work`. An error becomes a problem at the headline, and gives undefined. */
  attempt<T>(headline: Headline, work: () => T): T | undefined {
    try {
      return work();
    } catch (thrown) {
      if (thrown instanceof Pending || thrown instanceof PageTooLarge) throw thrown;
      this.report(messageOf(thrown), headline);
      return undefined;
    }
  }
}

export type Argument = string | number | boolean;

/** Gives HTML, which is not searched for macros again. An error that it throws becomes a problem at `headline`. */
export type Macro = (page: PageContext, args: readonly Argument[], headline: Headline) => string;

/** A value that is worked out when a page asks for it. */
export type ComputedValue = (page: PageContext) => string;

/** What a method renders: the subs of `headline`. */
export interface Content {
  readonly headline: Headline;
  /** Where the pages among those subs have their addresses. */
  readonly place?: Place;
}

/** Makes `<%bodytext%>`. It applies the glossary and macros itself, since only it knows which lines are text. */
export type Method = (page: PageContext, content: Content) => string;

/** One step of making a page. */
export type Pass = (page: PageContext) => void;

export interface MacroTag {
  /** The index after its last character. */
  readonly end: number;
  /** The glossary entry that takes its place instead, if any. `find` gives the entry of a key. */
  glossaryEntry?(find: (key: string) => Headline | undefined): Headline | undefined;
  /** What takes its place. `following` has the headline of each further line that it spans. */
  expand(headline: Headline, following: readonly Headline[]): string;
}

export interface TagSyntax {
  readonly opener: string;
  /** False switches the syntax off for a page. */
  applies?(page: PageContext): boolean;
  /** The tag whose opener stands at `at`, if one does. `source` holds the following lines too. */
  read(page: PageContext, source: string, at: number): MacroTag | undefined;
}

/** A file of the site that no headline stands for, such as a feed or a tag's page. */
export interface GeneratedFile {
  readonly file: string;
  /** The place whose values it renders with. */
  readonly place: Place;
  render(page: PageContext): string;
}

/** Runs inside `perStructure`: which files there are may not depend on prose. */
export type FileGenerator = (site: SiteMap) => GeneratedFile[];

/** Generated files that follow from what is on disk, such as the pages of a gallery's images. */
export interface GeneratedFolder {
  /** Where they all are: `a/b/`. */
  readonly folder: string;
  /** Called afresh whenever they are wanted. It notes the files that it reads in `stamps`, and may throw `Pending`. */
  files(site: SiteMap, stamps?: Map<string, string | undefined>): readonly GeneratedFile[];
}

/** Runs inside `perStructure`. */
export type FolderGenerator = (site: SiteMap) => GeneratedFolder[];

/** By file. */
export interface GeneratedFiles {
  /** Notes in `stamps` the files on disk that the answer depends on. */
  get(file: string, stamps?: Map<string, string | undefined>): GeneratedFile | undefined;
  keys(): string[];
}

export interface Language {
  /** By name key. */
  readonly values: ReadonlyMap<string, ComputedValue>;
  readonly tagSyntaxes: readonly TagSyntax[];
  readonly passes: readonly Pass[];
  /** The author's macro of this name, else the built-in one. */
  macro(page: PageContext, name: string): Macro | undefined;
  macroNames(page: PageContext): string[];
  /** The author's renderer of this name, else the built-in method. */
  method(page: PageContext, name: string): Method | undefined;
  /** Whether scripts have a function of this name, such as `sizeOf`. */
  isFunctionName(name: string): boolean;
  /** What a `<% %>` tag gives when it is neither a plain name nor a call of a macro. */
  evaluate(page: PageContext, expression: string, headline: Headline, following: readonly Headline[]): string;
  generatedFiles(site: SiteMap): GeneratedFiles;
}

/** A table whose names ignore case, hyphens and underscores. */
export type Named<T> = Readonly<Record<string, T>>;
