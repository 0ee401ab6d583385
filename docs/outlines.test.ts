/**
 * Runs the manual's outlines. A block marked `outline` is a sketch. A block after it that is marked `page FILE` is text
 * which that exported file holds, and one marked `files` lists the pages that the export has.
 */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { siteOf } from "../electron/engine/site.test-support";

const documents = [...readdirSync(import.meta.dirname).filter((name) => name.endsWith(".md")), "../README.md"];

const examples = documents
  .filter((name) => existsSync(new URL(name, import.meta.url)))
  .flatMap((name) => {
    const text = readFileSync(new URL(name, import.meta.url), "utf8").replaceAll("\r\n", "\n");
    const blocks = [...text.matchAll(/^```(\w*) ?(.*)\n([\s\S]*?)^```$/gm)];
    const found = [];
    for (const [, kind, file, body] of blocks) {
      if (kind === "outline") found.push({ name, first: body.split("\n")[0], outline: body, results: [] });
      else if (kind === "page" || kind === "files") found.at(-1).results.push({ kind, file, body: body.trim() });
    }
    return found;
  });

it.each(examples)("$name: the outline that starts with $first makes what is shown", async ({ outline, results }) => {
  const plan = await siteOf(outline).planExport();
  const pages = {};
  for (const file of plan.files) pages[file] = await plan.render(file);
  const ending = await plan.finish();
  expect([...Object.values(pages), ending].flatMap(({ problems }) => problems)).toEqual([]);
  const byPlugins = ending.assets.filter(({ file, yields }) => !yields && !file.startsWith("wedge-assets/"));
  for (const { file, source } of byPlugins) pages[file] = { body: source.text };
  for (const { kind, file, body } of results) {
    if (kind === "files") expect(Object.keys(pages)).toEqual(body.split("\n"));
    else expect(pages[file].body).toContain(body);
  }
});
