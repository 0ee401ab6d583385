import { counted } from "../../../shared/wording";
import { Crew } from "../../export/crew";
import { renderEdition } from "../../export/edition";
import { DiskDigests } from "../../files/digest";
import { readOutline } from "../../site/read-outline";
import type { Context } from "../context";
import { reportRepairs } from "../repairs";
import { setupFor } from "../site-setup";

export async function run(file: string, { flags, reporter }: Context): Promise<void> {
  const { outline } = reportRepairs(file, readOutline(file), reporter);
  const { setup } = setupFor(file, flags);
  // Only rehearsing the export finds what is wrong with assets, such as an image that cannot be read.
  const crew = new Crew();
  const edition = await renderEdition(outline, setup, { crew, digests: new DiskDigests() }).finally(() =>
    crew.dismiss(),
  );
  reporter.findings(file, { problems: await edition.site.check() });
  reporter.findings(file, edition);
  const found = reporter.problemCount === 0 ? "no problems" : counted(reporter.problemCount, "problem");
  reporter.note(`Checked ${counted(edition.proofs.size, "page")}: ${found}.`);
}
