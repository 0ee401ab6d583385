/** Builds dist/, and knows from a hash of the sources whether it is up to date. */
import { createHash } from "node:crypto";
import { chmodSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { licenceNotice } from "./licences.mjs";
import { copyMathsFont } from "./maths-font.mjs";
import { DIST, filesUnder, ROOT } from "./project.mjs";
import { copyResources, copyVendorFiles, copyVips, isTest } from "./resources.mjs";

const SOURCE_FOLDERS = ["build", "docs", "electron", "examples", "renderer", "shared"];
const STAMP = path.join(DIST, ".sources");

function hashSources() {
  const hash = createHash("sha256");
  for (const file of ["package.json", "package-lock.json", ...SOURCE_FOLDERS.flatMap(filesUnder)]) {
    if (isTest(file) || file.endsWith(".tsbuildinfo")) continue;
    hash.update(`${file}\0`).update(readFileSync(path.join(ROOT, file)));
  }
  return hash.digest("hex");
}

export async function buildDist() {
  const sources = hashSources();
  // Loaded late: a fresh clone has no Vite until the dependencies are installed.
  const { writeBundles } = await import("./bundles.mjs");
  rmSync(DIST, { recursive: true, force: true });
  const included = [...(await writeBundles()), ...copyVendorFiles(), ...(await copyMathsFont()), ...copyVips()];
  copyResources();
  chmodSync(path.join(DIST, "cli.cjs"), 0o755);
  writeFileSync(path.join(DIST, "THIRD-PARTY-NOTICES.txt"), licenceNotice(included));
  // Written last, so that a build that was cut short counts as stale.
  writeFileSync(STAMP, sources);
}

export async function buildDistIfStale() {
  if (existsSync(STAMP) && readFileSync(STAMP, "utf8") === hashSources()) return;
  console.error("Building Wedge...");
  await buildDist();
}
