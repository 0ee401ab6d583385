/** Copies the files that are not bundled into dist/: the icon, the examples, libvips and the libraries that sites use. */
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { licenceFiles, packageOf } from "./licences.mjs";
import { DIST, packageFolder, ROOT, readJson } from "./project.mjs";

const VENDOR_LIST = path.join(ROOT, "electron/engine/themes/vendor.json");

/** @param {string} file */
export const isTest = (file) => /\.test(-support)?\.\w+$/.test(file);

export function copyResources() {
  cpSync(path.join(ROOT, "build/icon.png"), path.join(DIST, "icon.png"));
  cpSync(path.join(ROOT, "examples"), path.join(DIST, "examples"), {
    recursive: true,
    filter: (file) => !isTest(file),
  });
}

/** libvips starts its own threads from this file, so it cannot be part of a bundle. */
export const VIPS_SCRIPT = "vips.cjs";

/** Copies libvips to dist/, less its optional decoders, and returns its sources. */
export function copyVips() {
  return Object.entries({ "vips-node.js": VIPS_SCRIPT, "vips.wasm": "vips.wasm" }).map(([name, copy]) => {
    const source = packageFolder(`wasm-vips/lib/${name}`);
    cpSync(source, path.join(DIST, copy));
    return source;
  });
}

/** Copies the library files that sites use to dist/vendor, each package with its licence, and returns their sources. */
export function copyVendorFiles() {
  /** @type {string[]} */
  const listed = readJson(VENDOR_LIST);
  const modules = packageFolder("");
  const sources = listed.map(packageFolder);
  const packages = new Set(sources.flatMap((source) => packageOf(source) ?? []));
  const licences = [...packages].flatMap((folder) => licenceFiles(folder).map((name) => path.join(folder, name)));
  for (const source of [...sources, ...licences]) {
    cpSync(source, path.join(DIST, "vendor", path.relative(modules, source)), { recursive: true });
  }
  if (sources.length > 0) dropRemoteImports(path.join(DIST, "vendor"));
  return sources;
}

/**
 * Some libraries' themes import web fonts, and a site must make no request that its author did not ask for.
 * @param {string} folder
 */
function dropRemoteImports(folder) {
  const remoteImport = /@import\s*(?:url\(["']?https?:[^)]*\)|"https?:[^"]*");/g;
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".css"));
  for (const file of names.map((name) => path.join(folder, name))) {
    writeFileSync(file, readFileSync(file, "utf8").replace(remoteImport, ""));
  }
}
