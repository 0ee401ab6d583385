import { messageOf } from "../../../shared/errors";
import { isFalse, isSwitch, isTrue, nameKey } from "../../../shared/language/names";
import { methodFor } from "../../../shared/language/types";
import type { Headline } from "../../../shared/outline/headline";
import type { Host } from "../host";
import type { Setting } from "../map/layer";
import type { Place } from "../map/place";
import type { SiteMap } from "../map/site-map";
import { Pending } from "../pending";
import { formatDate } from "../text/dates";
import { isIncluded } from "../tree/included-outlines";
import type { Content, Language, Method } from "./language";
import { type Output, PageTooLarge } from "./output";
import { requestValue } from "./request-values";

export interface Heading {
  readonly level: number;
  readonly id: string;
  /** Plain text. */
  readonly text: string;
}

/** These are made from the setting of the same name, rather than replaced by it. */
const ALWAYS_COMPUTED = new Set(["text", "title", "created"]);

/** One page while it is being made: its page table, and the way to its site and its output. */
export class PageContext {
  /** What the method renders. */
  content: Content;
  /** Takes the place of the method that the page's values name. */
  bodyMethod: Method | undefined;
  /** The whole page, once a pass has made it. */
  renderedText: string | undefined;
  /** Substitution is making Markdown source, in which a request's punctuation would be markup. */
  writingMarkdown = false;
  /** Set once the page has asked for it, after which its links may start with it. */
  pathToRoot: string | undefined;
  /** Those of the body, in order, as the method finds them. */
  readonly headings: Heading[] = [];
  /** What passes and scripts wrote to the page table, by name key. */
  readonly writes = new Map<string, Setting>();

  /** How many pages it is shown inside. */
  readonly depth: number;
  readonly outermost: PageContext;

  constructor(
    readonly language: Language,
    readonly site: SiteMap,
    readonly place: Place,
    readonly output: Output,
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
    const written = ALWAYS_COMPUTED.has(key) ? this.writes.get(key)?.value : this.raw(key);
    const compute = this.language.values.get(key);
    if (compute && isSwitch(written) && !ALWAYS_COMPUTED.has(key)) return isFalse(written) ? "" : compute(this);
    return written ?? compute?.(this) ?? requestValue(this, key);
  }

  /** A value as the author or a script wrote it. Computed values and the request's are not among these. */
  raw(name: string): string | undefined {
    return this.writes.get(nameKey(name))?.value ?? this.place.values.get(name);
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

  /** Files and the clock. Asking for them makes the page volatile. */
  get host(): Host {
    this.output.volatile = true;
    return this.site.options.host;
  }

  /** In the page's zone and language. See `formatDate` for the formats. */
  formatDate(date: Date, format: string): string {
    return formatDate(date, format, this.place.timeZone, this.raw("lang"));
  }

  /** The attribute by which the preview ties an element to its headline, with a space before it. Empty elsewhere. */
  mark(headline: Headline): string {
    return this.site.options.preview && !isIncluded(headline) ? ` data-headline="${headline.id}"` : "";
  }

  report(message: string, headline = this.place.headline): void {
    this.output.addProblem(this.site.problem(message, headline, this.place));
  }

  /** Reports a problem at the directive or headline that set a value. */
  reportValue(name: string, message: string): void {
    this.report(message, this.place.values.setting(name)?.headline);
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
