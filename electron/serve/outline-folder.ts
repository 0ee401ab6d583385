/** Serves a folder of outlines, choosing the outline by the host name of the request. */
import { readdirSync } from "node:fs";
import { isIP } from "node:net";
import { join } from "node:path";
import { FileWatch } from "../files/file-watch";
import type { LiveOutline } from "./live-outline";
import type { ServedSite } from "./served-site";

const OUTLINE_FILE = /^([^.].*)\.opml$/i;
/** The outline that answers when the request names no site. */
const HOME = "index";

/** The outlines in a folder, each a site: `kim.opml` answers to `kim.` and anything after it. */
export class OutlineFolder {
  readonly #folder: string;
  readonly #open: (file: string) => LiveOutline;
  readonly #watch = new FileWatch();
  #outlines = new Map<string, LiveOutline>();

  constructor(folder: string, open: (file: string) => LiveOutline) {
    this.#folder = folder;
    this.#open = open;
    this.#watch.add(folder);
    this.#list();
  }

  get names(): string[] {
    return [...this.#outlines.keys()];
  }

  #list(): void {
    const outlines = new Map<string, LiveOutline>();
    for (const file of readdirSync(this.#folder).sort()) {
      const name = OUTLINE_FILE.exec(file)?.[1]?.toLowerCase();
      if (name) outlines.set(name, this.#outlines.get(name) ?? this.#open(join(this.#folder, file)));
    }
    this.#outlines = outlines;
  }

  async siteFor(hostname: string): Promise<ServedSite | undefined> {
    if (this.#watch.hasChanged()) this.#list();
    const outlines = this.#outlines;
    for (const outline of outlines.values()) {
      // One outline that cannot be read must not take the others' sites down.
      if (await outline.hasDomain(hostname).catch(() => false)) return outline.siteFor(hostname);
    }
    const [label = ""] = hostname.split(".");
    const namesNoSite = !hostname.includes(".") || isIP(hostname) !== 0;
    const [only] = outlines.size === 1 && namesNoSite ? outlines.values() : [];
    return (outlines.get(label) ?? only ?? outlines.get(HOME))?.siteFor(hostname);
  }
}
