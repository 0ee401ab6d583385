/** Exports on a drive that ignores case. On Windows that is the real one, and on Linux a stand-in. */
import { renameSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { sketch } from "../../shared/outline/sketch";
import { scratch } from "../files/scratch.test-support";
import { Exporter } from "./exporter";

/** The module, but each path that it is given finds existing names in any case. A new name keeps its own. */
const ignoringCase = await vi.hoisted(async () => {
  const { existsSync, readdirSync } = await vi.importActual<typeof import("node:fs")>("node:fs");
  const { basename, dirname, join } = await import("node:path");
  function onDisk(path, keepsName = false) {
    if (typeof path !== "string" || !path.startsWith("/") || existsSync(path)) return path;
    const [folder, name] = [onDisk(dirname(path)), basename(path)];
    const names = !keepsName && existsSync(`${folder}/`) ? readdirSync(folder) : [];
    return join(folder, names.find((each) => each.toLowerCase() === name.toLowerCase()) ?? name);
  }
  const wrap = (call, name) => {
    const second = (to) => (/^(rename|copyFile)/.test(name) ? onDisk(to, name.startsWith("rename")) : to);
    const wrapped = (path, ...rest) => call(onDisk(path), ...rest.slice(0, 1).map(second), ...rest.slice(1));
    return Object.assign(wrapped, call.native && { native: wrap(call.native, name) });
  };
  return (module) => {
    const calls = Object.entries(module).filter(([name, call]) => typeof call === "function" && /^[a-z]/.test(name));
    const wrapped = Object.fromEntries(calls.map(([name, call]) => [name, wrap(call, name)]));
    return process.platform === "linux" ? { ...module, ...wrapped } : module;
  };
});
vi.mock("node:fs", async (original) => ignoringCase(await original()));
vi.mock("node:fs/promises", async (original) => ignoringCase(await original()));

function site(files = {}) {
  const disk = scratch({ "site/site.opml": "", ...files });
  async function publish(outline, { to = "out", ...options } = {}) {
    const setup = { name: "site.opml", folder: disk.path("site") };
    const { problems } = await new Exporter().export(sketch(outline), setup, disk.path(to), options);
    return problems.map(({ hint, message }) => (hint ? `hint: ${message}` : message));
  }
  const names = (folder = "out") =>
    Object.keys(disk.tree(folder)).filter((name) => !/wedge-|(index|404)\.html/.test(name));
  return { ...disk, publish, names };
}

/** In two steps, since some drives do nothing when only the case changes. */
function rename(from, to) {
  renameSync(from, `${from}-aside`);
  renameSync(`${from}-aside`, to);
}

const page = (name, text = "text") => `page ::name=${name} ::type=html\n  ${text}`;
const folder = (name) => `folder ::name=${name}\n  a ::type=html\n    text`;
const linking = (...paths) => `post ::type=markdown\n  ${paths.map((path) => `[a file](${path})`).join(" ")}`;

test.each([
  ["the same", "text", false],
  ["the same", "text", true],
  ["another", "other", true],
])("a page renamed in case, with %s text (%s, keepStale %s), gets its new name", async (_, text, keepStale) => {
  const { publish, names } = site();
  await publish(page("About"));
  const said = await publish(page("about", text), { keepStale });
  expect(names()).toEqual(["about.html"]);
  expect(said).toEqual([expect.stringMatching(/^hint: "About.html" became "about.html".*git rm -r --cached/)]);
  expect(await publish(page("about", text))).toEqual([]);
});

test("so does a folder in which the Finder has left a file", async () => {
  const { publish, names, write } = site();
  await publish(folder("Docs"));
  write("out/Docs/.DS_Store", "");
  await publish(folder("docs"));
  expect(names()).toEqual(["docs/.DS_Store", "docs/a.html"]);
});

test("so do the files and folders of a static folder", async () => {
  const { publish, names, path, write } = site({ "site/static/Papers/CV.pdf": "cv" });
  const outline = `#staticFolder "static"\n${page("a")}`;
  await publish(outline);
  write("out/static/Papers/Thumbs.db", "");
  rename(path("site/static/Papers/CV.pdf"), path("site/static/Papers/cv.pdf"));
  rename(path("site/static/Papers"), path("site/static/papers"));
  await publish(outline);
  expect(names()).toEqual(["a.html", "static/papers/Thumbs.db", "static/papers/cv.pdf"]);
});

test("names that an earlier export left wrong are mended", async () => {
  const { publish, names, path } = site();
  await publish(folder("docs"));
  rename(path("out/docs/a.html"), path("out/docs/A.html"));
  rename(path("out/docs"), path("out/Docs"));
  expect([await publish(folder("docs")), names()]).toEqual([[], ["docs/a.html"]]);
});

test("a linked file is exported as its link spells it", async () => {
  const { publish, names } = site({ "site/Files/CV.pdf": "cv" });
  expect([await publish(linking("files/cv.pdf")), names()]).toEqual([[], ["files/cv.pdf", "post.html"]]);
});

test("a folder that links spell in two ways is a problem", async () => {
  const { publish } = site({ "site/files/a.pdf": "a", "site/files/b.pdf": "b" });
  expect(await publish(linking("files/a.pdf", "Files/b.pdf"))).toEqual([
    '"Files" is called "files" in the export, so a Linux host will not find it. The site uses both. Spell them alike.',
  ]);
});

test("a folder with somebody else's files, or with the site's sources, is reported and not renamed", async () => {
  const { publish, names } = site({ "out/Docs/mine.txt": "", "site/Files/a.pdf": "a" });
  expect(await publish(folder("docs"))).toEqual([expect.stringMatching(/^"docs" is called "Docs"/)]);
  expect(names()).toEqual(["Docs/a.html", "Docs/mine.txt"]);
  expect(await publish(linking("files/a.pdf"), { to: "site" })).toEqual([expect.stringMatching(/^"files" is called/)]);
  expect(names("site")).toContain("Files/a.pdf");
});
