/** The linter finds files that import each other in a circle. This finds folders that do, at any depth. */
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, it } from "vitest";
import { filesUnder, ROOT } from "./project.mjs";
import { isTest } from "./resources.mjs";

const RELATIVE_IMPORT = /\b(?:from|import)\s*\(?\s*"(\.[^"?]*)/g;

/** Each import as the importing file and the imported one, types and late imports included. */
function importsIn(files) {
  const folders = new Set(files.map(posix.dirname));
  return files.flatMap((file) =>
    [...readFileSync(`${ROOT}/${file}`, "utf8").matchAll(RELATIVE_IMPORT)].map(([, specifier]) => {
      const target = posix.join(posix.dirname(file), specifier).replace(/\/$/, "");
      return [file, folders.has(target) ? `${target}/index.ts` : target];
    }),
  );
}

/**
 * The circles that these imports make. Where two paths part, each side counts as the whole folder that it goes into,
 * or as the folder's own files if it ends there.
 */
function circlesOf(imports) {
  const edges = new Map();
  for (const paths of imports) {
    const [from, to] = paths.map((path) => [...posix.dirname(path).split("/"), "*"]);
    const parting = from.findIndex((name, depth) => name !== to[depth]);
    if (parting < 0) continue;
    const [source, target] = [from, to].map((names) => names.slice(0, parting + 1).join("/"));
    edges.set(source, (edges.get(source) ?? new Set()).add(target));
  }
  const circles = [];
  const done = new Set();
  function visit(folder, way) {
    if (way.includes(folder)) circles.push([...way.slice(way.indexOf(folder)), folder].join(" > "));
    else if (!done.has(folder)) for (const next of edges.get(folder) ?? []) visit(next, [...way, folder]);
    done.add(folder);
  }
  for (const folder of edges.keys()) visit(folder, []);
  return circles;
}

it("finds a circle through several folders, and one between a folder and its own sub-folder", () => {
  const imports = ["a/x/1 b/2", "b/3 c/4", "c/5 a/y/6", "d/7 d/e/8", "d/e/9 d/10"].map((pair) => pair.split(" "));
  expect(circlesOf(imports)).toEqual(["a > b > c > a", "d/* > d/e > d/*"]);
});

it("no folders of the project import each other in a circle", () => {
  const files = ["electron", "renderer", "shared"].flatMap(filesUnder);
  const imports = importsIn(files.filter((file) => /\.tsx?$/.test(file) && !isTest(file)));
  expect(imports).toContainEqual(["electron/export/render-site.ts", "electron/engine/index.ts"]);
  expect(circlesOf(imports)).toEqual([]);
});
