/** `wedge check`: renders the whole site without writing it, and lists its problems. */
import { EXPORT_STEPS, type ExportProgress } from "../../../shared/ipc/site";
import { counted } from "../../../shared/wording";
import { ExportThreads } from "../../export/export-threads";
import { renderSite } from "../../export/render-site";
import { DiskDigests } from "../../files/digest";
import { readOutline } from "../../site/read-outline";
import type { Context } from "../context";
import { setupFor } from "../site-setup";

export async function run(file: string, { flags, reporter }: Context): Promise<void> {
  const { outline } = reporter.repairs(file, readOutline(file));
  const { setup } = setupFor(file, flags);
  // Only rehearsing the export finds what is wrong with assets, such as an image that cannot be read.
  const threads = new ExportThreads();
  const onProgress = ({ phase, done, total }: ExportProgress) =>
    reporter.progress(`${EXPORT_STEPS[phase]}: ${done} of ${total}`);
  const options = { threads, digests: new DiskDigests(), onProgress };
  const rendered = await renderSite(outline, setup, options).finally(() => threads.stop());
  reporter.findings(file, { problems: await rendered.site.check() });
  reporter.findings(file, rendered);
  const found = reporter.problemCount === 0 ? "no problems" : counted(reporter.problemCount, "problem");
  const hints = reporter.hintCount === 0 ? "" : `, ${counted(reporter.hintCount, "hint")}`;
  reporter.note(`Checked ${counted(rendered.pages.size, "page")}: ${found}${hints}.`);
}
