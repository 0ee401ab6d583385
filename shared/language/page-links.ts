/**
 * Which page `[[Page title]]`, `[[Page title|label]]` or `[[Page title#Heading]]` means. This is the only resolver:
 * the engine calls it to make a link, and to tell the editor where a link leads.
 */
import { walkKey } from "./address";

/** The groups are the target, which stands before any `|`, and the label. */
export const PAGE_LINK = /\[\[([^[\]|\n]+)(?:\|([^[\]\n]+))?\]\]/g;

/** A page or folder, as far as a link cares. */
export interface LinkablePage {
  /** Its place in the exported site, such as `docs/guide.html`. */
  readonly file: string;
  readonly title: string;
  /** Its other names. Each counts only if no page has it as its title. */
  readonly aliases: readonly string[];
}

export interface PageLinkTarget<P> {
  readonly page: P;
  /** What followed the `#`, if the link names a heading. */
  readonly heading?: string;
}

function sharedFolders(one: string, other: string): number {
  let count = 0;
  for (let at = 0; at < one.length && one[at] === other[at]; at++) if (one[at] === "/") count++;
  return count;
}

/** The pages of a site by their names, which are compared by their letters and digits alone. */
export class PageLinkResolver<P extends LinkablePage> {
  readonly #byName = new Map<string, P[]>();

  /** `pages` are in outline order. */
  constructor(pages: readonly P[]) {
    for (const page of pages) this.#add(walkKey(page.title), page);
    const titles = new Set(this.#byName.keys());
    for (const page of pages) {
      for (const key of page.aliases.map(walkKey)) if (!titles.has(key)) this.#add(key, page);
    }
  }

  /**
   * Where a link that is written in `from` leads. A title that holds a `#` wins over a heading. A name with a `/`
   * that is no page's title is taken as an address, which `pageAt` looks up.
   */
  resolve(target: string, from: P, pageAt: (address: string) => P | undefined): PageLinkTarget<P> | undefined {
    const named = (name: string) => this.#nearest(name, from) ?? (name.includes("/") ? pageAt(name) : undefined);
    const [, title = "", heading] = /^([^#]*)#(.+)$/.exec(target) ?? [];
    if (heading !== undefined && !title.trim()) return { page: from, heading };
    const whole = named(target);
    if (whole) return { page: whole };
    const page = heading === undefined ? undefined : named(title);
    return page && { page, heading };
  }

  #add(key: string, page: P): void {
    if (key && !this.#byName.get(key)?.push(page)) this.#byName.set(key, [page]);
  }

  /** The page that shares the most folders with `from` wins, so that each translation links within its language. */
  #nearest(name: string, from: P): P | undefined {
    const pages = this.#byName.get(walkKey(name)) ?? [];
    const nearness = (page: P) => sharedFolders(page.file, from.file);
    return pages.reduce((best, page) => (best && nearness(best) >= nearness(page) ? best : page), pages[0]);
  }
}
