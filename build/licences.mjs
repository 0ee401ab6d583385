/** Writes the notice that credits the packages which go into dist/. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { readJson } from "./project.mjs";

/**
 * The folder of the installed package that holds a file, if one does. A copy that a package has bundled into its own
 * files has no manifest, and counts as part of that package.
 * @param {string} file
 * @returns {string | undefined}
 */
export function packageOf(file) {
  const [folder, outer = ""] = /^([^\0]*)\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file.replaceAll("\\", "/")) ?? [];
  return !folder || existsSync(path.join(folder, "package.json")) ? folder : packageOf(outer);
}

/** @param {string} folder */
export const licenceFiles = (folder) =>
  readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|(third-party-)?notice)/i.test(entry.name))
    .map((entry) => entry.name);

/**
 * The notice that credits every package from which one of these files comes.
 * @param {string[]} files
 */
export function licenceNotice(files) {
  const sections = [...new Set(files.flatMap((file) => packageOf(file) ?? []))].map((folder) => {
    const { name, version, license = "see below" } = readJson(path.join(folder, "package.json"));
    const texts = licenceFiles(folder).map((file) => readFileSync(path.join(folder, file), "utf8").trim());
    return [`${name} ${version} (${license})`, ...texts].join("\n\n");
  });
  const parts = ["Wedge includes the following software.", ...[...new Set(sections)].sort()];
  return `${parts.join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
}
