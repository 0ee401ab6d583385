import { type Problem, problemKey } from "../../shared/language/problem";
import type { Outline } from "../../shared/outline/outline";
import type { Asset, Site } from "../engine";
import { openSite } from "../engine";
import type { DiskDigests } from "../files/digest";
import type { DiskHost } from "../site/disk-host";
import type { SiteSetup } from "../site/setup";
import { Contents, type Output } from "./contents";
import { type Crew, hostAt } from "./crew";
import { problemsFrom } from "./faults";
import { runPhase, type Supervision } from "./phase";
import { createPress, type Press, type Proof } from "./press";

/** What the next export of the same site can build on. */
export interface Proofs {
  readonly site: Site;
  readonly proofs: ReadonlyMap<string, Proof>;
}

/** One version of a site, rendered and not yet written. */
export interface Edition extends Proofs {
  readonly outputs: ReadonlyMap<string, Output>;
  readonly originals: readonly string[];
  /** This thread's press. */
  readonly press: Press;
  /** The pages that the presses hold. The other proofs were carried over. */
  readonly rendered: ReadonlySet<string>;
  readonly problems: readonly Problem[];
  readonly log: readonly string[];
}

export interface EditionOptions extends Supervision {
  readonly crew: Crew;
  readonly digests: DiskDigests;
  readonly earlier?: Proofs;
  /** Leaves out a file that no page names, such as one of `#staticFolder`. */
  readonly skips?: (asset: Asset, host: DiskHost) => boolean;
}

const distinct = (problems: readonly Problem[]) => [
  ...new Map(problems.map((each) => [problemKey(each), each])).values(),
];

function checkDomain(domain: string, known: readonly string[], name: string): void {
  if (known.includes(domain.toLowerCase())) return;
  throw new Error(`No headline of ${name} has the domain "${domain}". It has ${known.join(", ") || "no domains"}.`);
}

export async function renderEdition(outline: Outline, setup: SiteSetup, options: EditionOptions): Promise<Edition> {
  const { crew, earlier } = options;
  const host = hostAt(setup, crew.time);
  const site = openSite(outline, { ...setup, host }, earlier?.site);
  if (setup.domain !== undefined) checkDomain(setup.domain, await site.domains(), setup.name);
  const plan = await site.planExport();

  const stillGood = (file: string) => {
    const proof = earlier?.proofs.get(file);
    return earlier && proof && !proof.volatile && !site.changedSince(earlier.site, file);
  };
  const due = plan.sequential ? plan.files : plan.files.filter((file) => !stillGood(file));
  if (plan.sequential) crew.dismiss();
  else crew.hireForPages(due.length, outline, setup);

  const press = createPress(plan);
  const fresh = await runPhase({ phase: "rendering", total: due.length }, options, (tally) =>
    [...crew.presses, press].map((each) => each.render(due, tally)),
  );
  const added = await plan.finish();

  // From here on all goes in the plan's order, whichever thread was first.
  const freshByFile = new Map(fresh.map((proof) => [proof.file, proof]));
  const proofs = new Map<string, Proof>();
  const contents = new Contents(host, options.digests);
  for (const file of plan.files) {
    const proof = freshByFile.get(file) ?? earlier?.proofs.get(file);
    if (!proof) continue;
    proofs.set(file, proof);
    contents.addPage(proof);
  }
  const pages = [...proofs.values()];
  const unnamed = { assets: plan.assets.filter((asset) => !options.skips?.(asset, host)) };
  const owners: Partial<Proof>[] = [...pages, unnamed, added];
  for (const { assets = [], headlineId } of owners) for (const asset of assets) contents.ask(asset, headlineId);
  await contents.gather(options);

  return {
    site,
    proofs,
    press,
    outputs: contents.outputs,
    originals: contents.originals,
    rendered: new Set(due),
    problems: distinct([
      ...[plan, ...pages, added].flatMap(({ problems }) => problems),
      ...problemsFrom(contents.faults, outline, setup.name),
    ]),
    log: [...pages, added].flatMap(({ log }) => log),
  };
}
