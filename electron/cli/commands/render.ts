import { unescape as percentDecoded } from "node:querystring";
import { openSite } from "../../engine";
import { createDiskHost } from "../../site/disk-host";
import { readOutline } from "../../site/read-outline";
import type { Context } from "../context";
import { reportRepairs } from "../repairs";
import { setupFor } from "../site-setup";
import { printable } from "../terminal";

export async function run(file: string, path: string, { flags, reporter }: Context): Promise<void> {
  const { outline } = reportRepairs(file, readOutline(file), reporter);
  const { setup } = setupFor(file, flags);
  const address = percentDecoded(path.startsWith("/") ? path : `/${path}`);
  const page = await openSite(outline, { ...setup, host: createDiskHost(setup) }).render(address);
  if (!page) throw new Error(`${file} has no page at ${path}.`);
  process.stdout.write(process.stdout.isTTY ? printable(page.body.replace(/\n?$/, "\n")) : page.body);
  reporter.findings(file, page);
}
