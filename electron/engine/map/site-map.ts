/**
 * The `SiteMap` holds one version of an outline as a tree of places, with the caches that outlast an edit, the `domain`
 * sites inside it and the address at which it is published.
 */
import type { Audience } from "../../../shared/language/audience";
import { EDITION, type Edition, isUnknownEdition, unknownEditionMessage } from "../../../shared/language/edition";
import type { HintKind, Problem } from "../../../shared/language/problem";
import { createHeadline, type Headline, perHeadline } from "../../../shared/outline/headline";
import { type Outline, ROOT_ID } from "../../../shared/outline/outline";
import type { PageInputs, SiteOptions } from "../api/site";
import { Fetches } from "../loading/fetches";
import { IncludedOutlines, isIncluded } from "../tree/included-outlines";
import { partsOf, sameStructure } from "../tree/parts";
import { buildSiteTree, type SiteTree } from "../tree/site-tree";
import { trailBelow } from "../tree/trail";
import { withHashtagsAsText } from "./hashtags";
import { layerOf } from "./layer";
import { Place, placesFrom } from "./place";
import { rootScope, Scope } from "./scope";
import { Themes } from "./themes";
import { walk } from "./walk";

/** What one version of a site passes on to the next. It has no map if that version was never asked for anything. */
export interface SiteCaches {
  readonly fetches: Fetches;
  readonly outlines: IncludedOutlines;
  readonly map?: SiteMap;
}

export function cachesFor(options: SiteOptions, earlier: SiteCaches | undefined): SiteCaches {
  const fetches = earlier?.fetches.host === options.host ? earlier.fetches : new Fetches(options.host);
  fetches.forgetStale();
  if (earlier?.outlines.main.file === options.name) return { ...earlier, fetches };
  return { fetches, outlines: new IncludedOutlines({ file: options.name, fetched: false }) };
}

const optionsKey = ({ host, ...rest }: SiteOptions) => JSON.stringify(rest);

/** The edition that the head, the settings or `--set` choose. Directives are read as the tree is built. */
function outerEdition({ head }: Outline, options: SiteOptions): Edition {
  const scope = rootScope(createHeadline(ROOT_ID, ""), head, options);
  const mark = scope.get(EDITION);
  if (isUnknownEdition(mark)) throw new Error(unknownEditionMessage(mark));
  return scope.edition;
}

/** One version of an outline, with every headline at its address. */
export class SiteMap {
  readonly audience: Audience;
  /** The edition in force above the outline's own directives. */
  readonly outerEdition: Edition;
  readonly tree: SiteTree;
  readonly root: Place;
  readonly fetches: Fetches;
  readonly outlines: IncludedOutlines;
  readonly themes: Themes;
  /** Shared by all versions that differ in prose alone, and so a cache key for whatever follows from structure. */
  readonly structure: object;
  /** The headlines from a summit down to the root of this site: none, unless the site is a `domain`. */
  readonly rootTrail: readonly Headline[];

  constructor(
    readonly outline: Outline,
    readonly options: SiteOptions,
    { fetches, outlines, map: earlier }: SiteCaches,
  ) {
    this.audience = options.audience ?? "public";
    this.fetches = fetches;
    this.outlines = outlines;
    this.themes = Themes.current(options.host, outlines, earlier?.themes);
    this.outerEdition = outerEdition(outline, options);
    const tree = buildSiteTree(outline.root, this.audience, this.outerEdition, { outlines, fetches });
    const head = tree.isWithheld ? [] : outline.head;
    const root = withHashtagsAsText(tree.root, rootScope(tree.root, head, options));
    this.tree = { ...tree, root };

    const trail = options.domain && !tree.isWithheld ? domainsFrom(root).get(options.domain.toLowerCase()) : [];
    if (!trail) throw new Error(`No headline has the domain "${options.domain}".`);
    this.rootTrail = trail;
    const top = rootScope(root, head, options, this.themes);
    const scope = trail.reduce((outer, headline) => new Scope(outer, [layerOf(headline)]), top);
    this.root = Place.root(trail.at(-1) ?? root, scope);

    const unchanged =
      earlier?.outline.head === outline.head &&
      earlier.themes === this.themes &&
      optionsKey(earlier.options) === optionsKey(options) &&
      earlier.root.type === this.root.type &&
      sameStructure(earlier.tree.root, root) &&
      sameStructure(earlier.root.headline, this.root.headline);
    this.structure = unchanged ? earlier.structure : {};
  }

  /** The place at an address, in any of its spellings. */
  find(address: string): Place | undefined {
    return walk(this.root, address);
  }

  /** The page or folder that an export writes at exactly this file. */
  builtAt(file: string): Place | undefined {
    const place = this.find(file);
    return place?.isBuilt && place.file === file ? place : undefined;
  }

  /** Every page and folder, in outline order. Costs the whole site: call it inside `perStructure`. */
  places(): Place[] {
    return placesFrom(this.root);
  }

  /** A place that `perStructure` remembered may hold the prose of an earlier version. This gives the same place now. */
  current(place: Place): Place {
    return place.lineage.slice(1).reduce((above, { position }) => above.branches[position] ?? above, this.root);
  }

  /**
   * Whether a page's inputs are as they were when it was rendered. A file that has since become one of the site's own
   * outlines, or a copy of one, counts as changed, because it may no longer be exported.
   */
  inputsAreUnchanged({ volatile, files }: PageInputs): boolean {
    if (volatile) return false;
    for (const [path, stamp] of files) {
      if (this.outlines.privateFiles.mayHold(path) || this.options.host.stat(path)?.stamp !== stamp) return false;
    }
    return true;
  }

  /** A problem that points to `headline`. `near` is where to start looking for it. */
  problem(message: string, headline: Headline, near = this.root): Problem {
    return this.problemAt(message, this.#trailTo(headline, near), headline);
  }

  /** A problem that points to the end of a trail from a summit, whether or not the audience may see it. */
  problemAt(message: string, trail: readonly Headline[], headline = trail.at(-1) ?? this.tree.root): Problem {
    const origin = this.outlines.originOf(headline);
    return {
      message,
      file: origin.file,
      trail: trail.filter((step) => this.outlines.originOf(step) === origin).map((step) => step.text),
      headlineId: trail.filter((step) => !isIncluded(step)).at(-1)?.id ?? ROOT_ID,
    };
  }

  /** A hint that points to `headline`. */
  hint(message: string, headline: Headline, near = this.root, hint: HintKind = "advice"): Problem {
    return { ...this.problem(message, headline, near), hint };
  }

  /** Looks in the page and in the tables above it before it indexes the whole tree. */
  #trailTo(headline: Headline, near: Place): Headline[] {
    const above = [...this.rootTrail, ...near.lineage.slice(1).map((place) => place.headline)];
    if (above.includes(headline)) return above.slice(0, above.indexOf(headline) + 1);
    for (const [level, step] of [this.tree.root, ...above].entries()) {
      for (const instruction of partsOf(step).instructions) {
        const inside = trailBelow(instruction, headline);
        if (inside) return [...above.slice(0, level), instruction, ...inside];
      }
    }
    const inPage = trailBelow(near.headline, headline);
    return inPage ? [...above, ...inPage] : (trailBelow(this.tree.root, headline) ?? above);
  }
}

function remembering<T>(keyOf: (site: SiteMap) => object, compute: (site: SiteMap) => T): (site: SiteMap) => T {
  const results = new WeakMap<object, { value: T }>();
  return (site) => {
    const result = results.get(keyOf(site)) ?? { value: compute(site) };
    results.set(keyOf(site), result);
    return result.value;
  };
}

/**
 * Computes once for all versions of a site that differ in prose alone, so that whole-site work (an index of titles,
 * tags or dates) is paid neither per page nor per keystroke. `compute` may read addresses and values, but no prose
 * and no files.
 */
export const perStructure = <T>(compute: (site: SiteMap) => T) => remembering((site) => site.structure, compute);

/** Computes once for one version of a site. */
export const perVersion = <T>(compute: (site: SiteMap) => T) => remembering((site) => site, compute);

/** The address at which the site is published, ending in `/`. A `domain` site keeps only the outline's scheme. */
export const siteUrlOf = perStructure(({ root, options }): string | undefined => {
  const written = root.values.get("siteUrl")?.trim();
  if (!written || /^(\.|\/(?!\/))/.test(written)) return undefined;
  try {
    const url = new URL(/^[a-z]+:\/\//i.test(written) ? written : `https://${written}`);
    if (!/^https?:$/.test(url.protocol)) return undefined;
    if (options.domain && !root.own("siteUrl")) return new URL(`${url.protocol}//${options.domain}`).href;
    return url.origin + url.pathname.replace(/(\/index\.html?|\/)?$/, "/");
  } catch {
    return undefined;
  }
});

/** The path of the site's root at its host, such as `/blog/`. */
export const sitePathOf = (site: SiteMap): string => new URL(siteUrlOf(site) ?? "http://localhost/").pathname;

/** Each `domain` at or below a headline, in lower case, with the headlines that lead down to it. */
export const domainsFrom = perHeadline((headline): ReadonlyMap<string, readonly Headline[]> => {
  const domains = new Map<string, readonly Headline[]>();
  const own = layerOf(headline).settings.get("domain")?.value.trim().toLowerCase();
  if (own) domains.set(own, []);
  for (const sub of partsOf(headline).content) {
    if (sub.subs.length === 0 && Object.keys(sub.attributes).length === 0) continue;
    for (const [domain, trail] of domainsFrom(sub)) if (!domains.has(domain)) domains.set(domain, [sub, ...trail]);
  }
  return domains;
});
