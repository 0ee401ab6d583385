/** `wedge new`: starts a site from one of the examples. */
import { copyExample } from "../../documents/examples";
import type { Context } from "../context";

export async function run(folder: string, { flags, reporter }: Context): Promise<void> {
  const file = await copyExample(flags.example ?? "blog", folder, "site.opml");
  const typed = /^[\w./\\:-]+$/.test(file) ? file : `"${file}"`;
  reporter.note(`Made ${file}. Open it with: wedge ${typed}`);
}
