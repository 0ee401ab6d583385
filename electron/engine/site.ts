/** `openSite`, and the `Site` that it gives, which hands each request to the part of the engine that answers it. */
import type { Problem } from "../../shared/language/problem";
import { isComment } from "../../shared/language/types";
import type { Headline } from "../../shared/outline/headline";
import type { Outline } from "../../shared/outline/outline";
import { headlinesAlong, type Path } from "../../shared/outline/path";
import type { AssetCheck, Page, PageInputs, PageRequest, Site, SiteOptions } from "./api/site";
import { planExport } from "./export-plan";
import { pagesOf, pageTableOf, vocabularyOf } from "./inspect";
import { pageLinkTarget } from "./links/resolve";
import { settle } from "./loading/pending";
import { changedFiles, type Place } from "./map/place";
import { cachesFor, domainsFrom, type SiteCaches, SiteMap, siteUrlOf } from "./map/site-map";
import { classicTheme } from "./map/themes";
import { placesAlong } from "./map/walk";
import { templatesOf } from "./passes/templates";
import { contextAt, renderAddress, renderNotFound, renderPlace } from "./render";
import { runQuickScript } from "./scripts/quick-script";
import { isIncluded } from "./tree/included-outlines";
import { withheldMessage } from "./tree/privacy-problems";

/** `earlier` is the site of an earlier version of the outline, whose work this one reuses where it can. */
export function openSite(outline: Outline, options: SiteOptions, earlier?: Site): Site {
  return new OutlineSite(outline, options, earlier instanceof OutlineSite ? earlier.caches : undefined);
}

const looksLikeDirective = (line: Headline) => /^\s*#/.test(line.text) && !isComment(line);

class OutlineSite implements Site {
  caches: SiteCaches;
  #map: SiteMap | undefined;
  #changes: { readonly since: SiteMap; readonly files: ReadonlySet<string> } | undefined;

  constructor(
    readonly outline: Outline,
    readonly options: SiteOptions,
    earlier: SiteCaches | undefined,
  ) {
    this.caches = cachesFor(options, earlier);
  }

  render(address: string, request?: PageRequest) {
    return this.#with((site) => renderAddress(site, address, request));
  }

  renderNotFound(address: string, request?: PageRequest) {
    return this.#with((site) => renderNotFound(site, address, request));
  }

  renderAt(path: Path, { alone = false } = {}): Promise<Page | undefined> {
    return this.#with((site) => {
      const trail = this.#trail(site, path);
      const places = placesAlong(site.root, trail);
      const [beyond, below] = trail.slice(places.length - 1);
      // A directive belongs to the page that it stands in. A table and a comment belong to none.
      const isDirective = beyond && !below && beyond.subs.length === 0 && looksLikeDirective(beyond);
      if (beyond && !isDirective) return undefined;
      const place = (alone ? places : places.filter(({ kind }) => kind !== "plain")).at(-1);
      return place && renderPlace(site, alone ? place : place.front);
    });
  }

  whyWithheld() {
    return this.#with(({ tree }) => (tree.isWithheld ? withheldMessage(tree) : undefined));
  }

  planExport() {
    return this.#with(planExport);
  }

  changedSince(earlier: Site, file: string, inputs: PageInputs): boolean {
    const [before, now] = [earlier instanceof OutlineSite ? earlier.#map : undefined, this.#map];
    if (!before || !now || before.structure !== now.structure) return true;
    if (this.#changes?.since !== before) {
      this.#changes = { since: before, files: new Set(changedFiles(before.root, now.root)) };
    }
    return this.#changes.files.has(file) || !now.inputsAreUnchanged(inputs);
  }

  async check(faultOfCopy?: AssetCheck): Promise<Problem[]> {
    const site = await this.#with((map) => map);
    if (site.tree.isWithheld) {
      const mark = site.tree.marks.find(({ target }) => target === this.outline.root);
      return [{ ...site.problemAt(withheldMessage(site.tree), mark?.trail.slice(1) ?? []), hint: "withheld" }];
    }
    const { checkSite } = await import("./check");
    return checkSite(site, await this.planExport(), faultOfCopy);
  }

  async planUpgrade() {
    const { planUpgrade } = await import("./upgrade");
    return planUpgrade(this.outline, (version, audience) =>
      new OutlineSite(version, { ...this.options, audience }, this.caches).#with((map) => map),
    );
  }

  siteUrl() {
    return this.#with(siteUrlOf);
  }

  templates() {
    return this.#with(({ root }) => templatesOf(root.values.theme ?? classicTheme()));
  }

  domains() {
    const whole = this.options.domain
      ? new OutlineSite(this.outline, { ...this.options, domain: undefined }, this.caches)
      : this;
    return whole.#with((site) => [...domainsFrom(site.tree.root).keys()]);
  }

  headlineIdLinkedAt(path: Path, target: string) {
    return this.#with((site) => {
      const from = this.#places(site, path).findLast(({ kind }) => kind !== "plain") ?? site.root;
      const found = pageLinkTarget(contextAt(site, from), target)?.page;
      return found?.front.lineage.findLast(({ headline }) => !isIncluded(headline))?.headline.id;
    });
  }

  segmentsAlong(path: Path) {
    return this.#with((site) =>
      this.#places(site, path)
        .slice(1)
        .map(({ segment }) => segment),
    );
  }

  pages() {
    return this.#with(pagesOf);
  }

  pageTable(path: Path) {
    return this.#with((site) => pageTableOf(this.#contextAt(site, path)));
  }

  vocabulary(path: Path) {
    return this.#with((site) => vocabularyOf(this.#contextAt(site, path)));
  }

  evaluate(path: Path, source: string) {
    return this.#with((site) => runQuickScript(this.#contextAt(site, path), source));
  }

  #with<T>(work: (site: SiteMap) => T): Promise<T> {
    return settle(() => {
      if (!this.#map) {
        this.#map = new SiteMap(this.outline, this.options, this.caches);
        this.caches = { ...this.caches, map: this.#map };
      }
      return work(this.#map);
    });
  }

  #trail(site: SiteMap, path: Path): Headline[] {
    return headlinesAlong(this.outline.root, path).slice(site.rootTrail.length);
  }

  #places(site: SiteMap, path: Path): Place[] {
    return placesAlong(site.root, this.#trail(site, path));
  }

  #contextAt(site: SiteMap, path: Path) {
    return contextAt(site, this.#places(site, path).at(-1) ?? site.root);
  }
}
