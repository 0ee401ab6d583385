/** The extension points of the site language. `../language.ts` fills them in. */
import type { Headline } from "../../../shared/outline/headline";
import type { Place } from "../map/place";
import type { SiteMap } from "../map/site-map";
import type { PageContext } from "./context";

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

export interface Tag {
  /** The index after its last character. */
  readonly end: number;
  /** What takes its place. `following` has the headline of each further line that it spans. */
  expand(headline: Headline, following: readonly Headline[]): string;
}

export interface TagSyntax {
  readonly opener: string;
  /** False switches the syntax off for a page. */
  applies?(page: PageContext): boolean;
  /** The tag whose opener stands at `at`, if one does. `source` holds the following lines too. */
  read(page: PageContext, source: string, at: number): Tag | undefined;
}

/** A file of the site that no headline stands for, such as a feed or a tag's page. */
export interface GeneratedFile {
  readonly file: string;
  /** The place whose values it renders with. */
  readonly place: Place;
  render(page: PageContext): string;
}

/** Runs inside `perStructure`: which files there are may not depend on prose. */
export type Generator = (site: SiteMap) => GeneratedFile[];

/** Generated files that follow from what is on disk, such as the pages of a gallery's images. */
export interface GeneratedFolder {
  /** Where they all are: `a/b/`. */
  readonly folder: string;
  /** Called afresh whenever they are wanted. It may read files, and throw `Pending`. */
  files(site: SiteMap): readonly GeneratedFile[];
}

/** Runs inside `perStructure`. */
export type FolderGenerator = (site: SiteMap) => GeneratedFolder[];

/** By file. */
export interface GeneratedFiles {
  get(file: string): GeneratedFile | undefined;
  has(file: string): boolean;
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
  builtInTemplate(type: string): string | undefined;
  /** Whether scripts have a function of this name, such as `sizeOf`. */
  isFunctionName(name: string): boolean;
  /** What a `<% %>` tag gives when it is neither a plain name nor a call of a macro. */
  evaluate(page: PageContext, expression: string, headline: Headline, following: readonly Headline[]): string;
  generatedFiles(site: SiteMap): GeneratedFiles;
}

/** A table whose names ignore case, hyphens and underscores. */
export type Named<T> = Readonly<Record<string, T>>;
