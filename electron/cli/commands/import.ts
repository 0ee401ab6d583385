/** `wedge import`: turns the folder of another site builder into an outline. */
import { join } from "node:path";
import { formatFor, OPML } from "../../../shared/formats/formats";
import { importFolder, remarkText, summaryOf } from "../../import/import";
import { type Context, UsageError } from "../context";

export async function run(folder: string, outlineFile: string, { flags, reporter }: Context): Promise<void> {
  if (formatFor(outlineFile) !== OPML) throw new UsageError(`The outline's name must end in .opml: ${outlineFile}`);
  const report = await importFolder(folder, outlineFile, flags);
  for (const remark of report.remarks) reporter.warn(remarkText({ ...remark, file: join(folder, remark.file) }));
  reporter.note(summaryOf(report));
}
