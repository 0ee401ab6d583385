import { existsSync, symlinkSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readOpml } from "../../shared/formats/opml/read";
import { SEEDED, textFrom } from "../../shared/formats/reading/outlines.test-support";
import { scratch } from "../files/scratch.test-support";
import { importFolder, remarkText, summaryOf } from "./import";
import { imported } from "./import.test-support";
import { UNCLOSED_TAGS } from "./unclosed-tags.test-support";

test("an outline that exists is replaced only by force, and nothing is copied before that", async () => {
  const { path, read } = scratch({ "old/a.md": "text", "old/a.png": "image", "site.opml": "mine" });
  await expect(importFolder(path("old"), path("site.opml"))).rejects.toThrow(/site.opml exists.*--force/);
  expect([read("site.opml"), existsSync(path("a.png"))]).toEqual(["mine", false]);
  const report = await importFolder(path("old"), path("site.opml"), { force: true });
  expect([summaryOf(report), read("a.png")]).toEqual(["Imported 1 page and 1 file from Markdown.", "image"]);
});

test("no other file is ever replaced", async () => {
  const old = { "old/a.md": "", "old/same.png": "1", "old/other.png": "2", "old/wedge.ini": "" };
  const { path, read } = scratch({ ...old, "same.png": "1", "other.png": "mine" });
  const { remarks } = await importFolder(path("old"), path("site.opml"), { force: true });
  expect([read("other.png"), existsSync(path("wedge.ini"))]).toEqual(["mine", false]);
  expect(remarks.map(({ file }) => file)).toEqual(["other.png", "wedge.ini"]);
});

test("an import in place does not publish the sources beside the static files", async () => {
  const { path, read } = scratch({ "_config.yml": "", "docs/a.md": "", "docs/a.png": "", "css/a.css": "" });
  await importFolder(path(), path("site.opml"));
  expect(read("site.opml").match(/(?<=#staticFolder &quot;)[^&]+/g)).toEqual(["css", "docs/a.png"]);
});

test.each([
  ["missing", "does not exist"],
  ["old/a.png", "not a folder"],
  ["old", "no Markdown or rest2web page"],
])("importing %s fails with the cause", async (folder, cause) => {
  const { path } = scratch({ "old/a.png": "" });
  await expect(importFolder(path(folder), path("site.opml"))).rejects.toThrow(cause);
  expect(existsSync(path("site.opml"))).toBe(false);
});

test("links that leave the folder or go in a circle are reported, and not followed", async () => {
  const { path, read } = scratch({ "old/a.md": "", "private.md": "PRIVATE" });
  symlinkSync(path("private.md"), path("old/b.md"));
  symlinkSync(path("old"), path("old/loop"));
  const { remarks } = await importFolder(path("old"), path("new/site.opml"));
  expect(remarks.map(remarkText)).toEqual([
    "b.md: left out: it links to a place outside the folder",
    "loop: left out: it links to a folder that holds it",
  ]);
  expect(read("new/site.opml")).not.toContain("PRIVATE");
});

test("a page whose address cannot be kept gets another, and that is said", async () => {
  const { addresses, remarks, problems } = await imported({
    "a.md": "---\npermalink: /same.html\n---",
    "b.md": "---\npermalink: /Same.html\n---",
    "c.md": "---\npermalink: ../../up.html\n---",
    "Node.js.md": "",
    "tea.md": "about tea",
    "tea/green.md": "",
  });
  expect(addresses).toEqual([
    ...["Node-js.html", "Same-2.html", "index.html", "same.html", "tea/green.html", "tea/index.html", "up.html"],
  ]);
  expect([remarks.map((remark) => remark.split(":")[0]), problems]).toEqual([["b.md", "Node.js.md", "tea.md"], []]);
});

test("damaged pages give a sound outline, or an error that names their lines", async () => {
  const { path, read, write } = scratch();
  const openings = ["restindex\n", "restindex\n/restindex\n", "---\n", "+++\n", "{\n", ""];
  const fragments = [
    ...[
      "\n",
      "---\n",
      "+++\n",
      "}\n",
      "title: ",
      "url: ",
      "date: ",
      "target: ",
      "file: ",
      "template: ",
      "a",
      "../",
      "/",
    ],
    ...["/restindex\n", "uservalues\n", "body: ", '"""', "<#", "#>", "<%", "%>", "{{<", ">}}", "{%", "%}", "[[", "]]"],
    ...["```", "%", "[", "*", "&", "\0"],
  ];
  const text = fc.tuple(fc.constantFrom(...openings), textFrom(...fragments), textFrom(...fragments));
  const marker = fc.constantFrom("hugo.toml", "_config.yml", ".eleventy.js", ".obsidian/app.json", "r2w.ini");
  let run = 0;
  const property = fc.asyncProperty(marker, text, async (config, parts) => {
    const folder = `old${run++}`;
    for (const file of [config, "index.txt", "a/b.md"]) write(`${folder}/${file}`, parts.join(""));
    write(`${folder}/sound.md`, "text");
    const outcome = await importFolder(path(folder), path(`${folder}-new/site.opml`)).catch((error) => error);
    if (outcome instanceof Error) expect(outcome.message).toMatch(/has no .* page[\s\S]*index.txt: line \d/);
    else expect(readOpml(read(`${folder}-new/site.opml`)).repairs).toEqual([]);
  });
  await fc.assert(property, { ...SEEDED, numRuns: 100 });
});

test.each(UNCLOSED_TAGS)("the text around thousands of unclosed $tag is published", async ({ tag, siteWith }) => {
  const { site } = await imported(siteWith(`Before\n\n${tag.repeat(2000)}\n\nAfter`));
  expect(Object.values(site)).toContainEqual(expect.stringMatching(/<p>\s*Before\s*<\/p>[\s\S]*<p>\s*After\s*<\/p>/));
});

test("a tag that is never closed does not swallow the text up to the next", async () => {
  const { site } = await imported({ "_config.yml": "", "a.md": "---\n---\n{% oops\n\nkept\n\n{% include a %}" });
  expect(site["a.html"]).toContain("<p>kept</p>");
});
