import { existsSync, linkSync, lstatSync, mkdirSync, rmSync, statSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { sketch } from "../../shared/outline/sketch";
import { lockFolder } from "../files/folder-lock";
import { scratch } from "../files/scratch.test-support";
import { ExportConflict } from "./changes";
import { Exporter } from "./exporter";
import { MANIFEST_FILE } from "./manifest";

/** An outline of bare pages, from their paths and texts. */
function pages(texts, more = "") {
  const lines = Object.entries({ index: "home", ...texts }).flatMap(([path, text]) => {
    const names = path.split("/");
    const headlines = names.map((name, level) => `${"  ".repeat(level)}${name} ::name=${name}`);
    return [`${headlines.join("\n")} ::type=html`, "  ".repeat(names.length) + text];
  });
  return sketch(["#templates\n  index\n    a folder\n  markdown\n    <%bodytext%>", ...lines, more].join("\n"));
}

function site(files = {}) {
  const disk = scratch({ "site/site.opml": "the source", ...files });
  const setup = { name: "site.opml", folder: disk.path("site") };
  const publish = (outline, { to = "out", ...options } = {}) =>
    new Exporter().export(outline, setup, disk.path(to), options);
  const inEveryExport = [MANIFEST_FILE, "404.html"];
  const names = (folder = "out") => Object.keys(disk.tree(folder)).filter((name) => !inEveryExport.includes(name));
  return { ...disk, publish, names };
}

const WITH_IMAGE = "post ::type=markdown\n  ![](images/dot.png)";
const messagesOf = ({ problems }) => problems.map(({ message }) => message).join("\n");

test("the built-in not-found page yields to one at the destination, and to one beside the outline", async () => {
  const { publish, read } = site({ "theirs/404.html": "theirs", "site/404.html": "mine" });
  await publish(sketch("A ::type=markdown"));
  expect(read("out/404.html")).toContain("Page not found");
  expect(messagesOf(await publish(sketch("A ::type=markdown"), { to: "theirs" }))).toBe("");
  expect(messagesOf(await publish(sketch('#staticFolder "404.html"')))).toBe("");
  expect([read("theirs/404.html"), read("out/404.html")]).toEqual(["theirs", "mine"]);
});

describe("the manifest", () => {
  test("stale files go with their emptied folders, missing ones return, and the rest is untouched", async () => {
    const { publish, names, path, read } = site({ "out/CNAME": "mine" });
    await publish(pages({ a: "A", b: "B", "old/c": "C", same: "S" }));
    const before = statSync(path("out/same.html"));
    rmSync(path("out/a.html"));
    const report = await publish(pages({ a: "A", b: "B2", same: "S" }));
    expect(report).toMatchObject({ written: ["a.html", "b.html"], removed: ["old/c.html", "old/index.html"] });
    expect(names()).toEqual(["CNAME", "a.html", "b.html", "index.html", "same.html"]);
    expect([read("out/b.html").trim(), existsSync(path("out/old"))]).toEqual(["B2", false]);
    expect(statSync(path("out/same.html"))).toMatchObject({ ino: before.ino, ctimeMs: before.ctimeMs });
  });

  test("a stale file that somebody has edited is spared", async () => {
    const { publish, write, read } = site();
    await publish(pages({ a: "A" }));
    write("out/a.html", "my own now");
    expect((await publish(pages({}))).spared).toEqual(["a.html"]);
    expect(read("out/a.html")).toBe("my own now");
  });

  test("an incomplete outline removes nothing, and a later export still can", async () => {
    const { publish } = site();
    await publish(pages({ a: "A" }));
    expect((await publish(pages({}), { keepStale: true })).removed).toEqual([]);
    expect((await publish(pages({}))).removed).toEqual(["a.html"]);
  });

  test("a page can turn into a folder of its name, and back", async () => {
    const { publish, names } = site({ "site/a.txt/b.png": "b" });
    await publish(pages({ "a.txt": "file" }));
    await publish(pages({}, "post ::type=markdown\n  ![](a.txt/b.png)"));
    expect(names()).toContain("a.txt/b.png");
    await publish(pages({ "a.txt": "file" }));
    expect(names()).toEqual(["a.txt", "index.html"]);
  });

  test("where case is ignored, a page that changes its case is not taken for somebody else's", async () => {
    const { publish, names, path } = site();
    await publish(pages({ About: "text" }));
    // A second name for the file is what such a file system shows.
    if (!existsSync(path("out/about.html"))) linkSync(path("out/About.html"), path("out/about.html"));
    await publish(pages({ about: "text" }));
    expect(names()).toEqual(["about.html", "index.html"]);
  });

  test("a manifest from a newer Wedge is not misread, and a damaged one claims nothing", async () => {
    const { publish, write } = site({ [`out/${MANIFEST_FILE}`]: '{"version": 2}', "out/a.html": "mine" });
    await expect(publish(pages({}))).rejects.toThrow("newer Wedge");
    write(`out/${MANIFEST_FILE}`, '{"version": 1, "files": {"a.html": "unfini');
    await expect(publish(pages({ a: "A" }))).rejects.toThrow(ExportConflict);
  });

  test("a manifest that something else replaced since the last export is read again", async () => {
    const { publish, write } = site();
    await publish(pages({ a: "A" }));
    write(`out/${MANIFEST_FILE}`, '{"version": 1, "files": {}}');
    expect((await publish(pages({}))).removed).toEqual([]);
  });
});

describe("other people's files", () => {
  test.each([
    ["a page", "post.html"],
    ["an asset", "images/dot.png"],
    ["a folder", "images"],
  ])("one in the way of %s stops the export before anything is written, unless forced", async (_, file) => {
    const { publish, tree, read } = site({ "site/images/dot.png": "dot", [`out/${file}`]: "mine" });
    await expect(publish(pages({}, WITH_IMAGE))).rejects.toMatchObject({ files: [file] });
    expect(tree("out")).toEqual({ [file]: "mine" });
    await publish(pages({}, WITH_IMAGE), { force: true });
    expect(read("out/images/dot.png")).toBe("dot");
  });

  test("one that is already right is no obstacle, and is never removed", async () => {
    const { publish, read } = site({ "site/images/dot.png": "dot", "out/images/dot.png": "dot" });
    await publish(pages({}, WITH_IMAGE));
    await publish(pages({}));
    expect(read("out/images/dot.png")).toBe("dot");
  });

  test("a link that has taken the place of an exported file is one of them", async () => {
    const { publish, path } = site();
    await publish(pages({ a: "A" }));
    rmSync(path("out/a.html"));
    symlinkSync(path("out/index.html"), path("out/a.html"));
    await expect(publish(pages({ a: "A" }))).rejects.toMatchObject({ files: ["a.html"] });
  });

  test("a folder of them is not removed even by force", async () => {
    const { publish, tree } = site({ "out/a.html/work.txt": "mine" });
    await expect(publish(pages({ a: "A" }), { force: true })).rejects.toThrow("folder a.html");
    expect(tree("out")).toEqual({ "a.html/work.txt": "mine" });
  });
});

describe("the site's own sources", () => {
  test("beside the outline, assets stay where they are and are never removed", async () => {
    const { publish, read } = site({ "site/images/dot.png": "dot" });
    expect((await publish(pages({}, WITH_IMAGE), { to: "site", force: true })).written).toEqual([
      "index.html",
      "post.html",
      "404.html",
    ]);
    await publish(pages({}), { to: "site" });
    expect(read("site/images/dot.png")).toBe("dot");
  });

  test.each([
    ["the outline", pages({ "site.opml": "x" })],
    ["an asset", pages({ "static/notes.txt": "x" }, '#staticFolder "static"')],
  ])("not even force overwrites %s", async (_, outline) => {
    const { publish, tree } = site({ "site/static/notes.txt": "notes" });
    const before = tree("site");
    await expect(publish(outline, { to: "site", force: true })).rejects.toThrow("which the site is made from");
    expect(tree("site")).toEqual(before);
  });

  test("an exported outline that is now the one being edited is not removed as stale", async () => {
    const { publish, path, names } = site();
    await publish(pages({ "copy.opml": "the published source" }));
    await new Exporter().export(pages({}), { name: "copy.opml", folder: path("out") }, path("out"));
    expect(names()).toContain("copy.opml");
  });

  test("a link to the outline does not publish its comments", async () => {
    const { publish, names } = site();
    const report = await publish(pages({}, "post ::type=markdown\n  [source](site.opml)"));
    expect(report.problems).toMatchObject([{ message: expect.stringContaining("site.opml") }, { hint: "withheld" }]);
    expect(names()).not.toContain("site.opml");
  });

  test("an export into the static folder does not copy itself", async () => {
    const { publish } = site({ "site/static/a.txt": "a" });
    const outline = pages({}, '#staticFolder "static"');
    await publish(outline, { to: "site/static/out" });
    expect((await publish(outline, { to: "site/static/out" })).written).toEqual([]);
  });
});

describe("nothing outside the folder changes", () => {
  test("links in the folder are replaced, never followed", async () => {
    const { publish, path, tree } = site({ "elsewhere/a.txt": "mine", "elsewhere/b.html": "mine" });
    const before = tree("elsewhere");
    mkdirSync(path("out"));
    symlinkSync(path("elsewhere/a.txt"), path("out/a.html"));
    symlinkSync(path("elsewhere/a.txt"), path(`out/${MANIFEST_FILE}`));
    symlinkSync(path("elsewhere/new.txt"), path("out/index.html"));
    symlinkSync(path("elsewhere"), path("out/docs"));
    linkSync(path("elsewhere/a.txt"), path("out/hard.html"));
    const outline = pages({ a: "A", hard: "H", "docs/b": "B" });
    await expect(publish(outline)).rejects.toMatchObject({ files: ["index.html", "a.html", "hard.html", "docs"] });
    await publish(outline, { force: true });
    expect(tree("elsewhere")).toEqual(before);
    expect(lstatSync(path("out/docs")).isDirectory()).toBe(true);
  });

  test("whatever the manifest says", async () => {
    const { publish, path, write, tree, read } = site({ "elsewhere/a.txt": "mine", "out/.git/HEAD": "mine" });
    symlinkSync(path("elsewhere"), path("out/link"));
    const claims = ["../elsewhere/a.txt", path("elsewhere/a.txt"), "link/a.txt", "link", ".git/HEAD", "..", ""];
    const files = Object.fromEntries(claims.map((file) => [file, "unfinished"]));
    write(`out/${MANIFEST_FILE}`, JSON.stringify({ version: 1, files }));
    expect((await publish(pages({}))).removed).toEqual([]);
    expect([tree("elsewhere"), read("out/.git/HEAD")]).toEqual([{ "a.txt": "mine" }, "mine"]);
  });
});

describe("names that cannot both exist", () => {
  test.each([
    ["differ only in case", "![](Images/dot.png)", { "site/Images/dot.png": "other" }],
    ["need a file to be a folder", "![](post.html/a.png)", { "site/post.html/a.png": "a" }],
  ])("of two that %s, the later is left out and reported", async (_, link, files) => {
    const { publish, names } = site({ "site/images/dot.png": "dot", ...files });
    expect(messagesOf(await publish(pages({}, `${WITH_IMAGE} ${link}`)))).toContain("is left out of the export");
    expect(names()).toEqual(["images/dot.png", "index.html", "post.html"]);
  });
});

describe("two exports into one folder", () => {
  test("take turns, by whatever path they name it, so the next removes the pages of both", async () => {
    const { publish, names } = site();
    const phases = [];
    const onProgress = ({ phase }) => phases.push(phase);
    await Promise.all([publish(pages({ a: "A" })), publish(pages({ b: "B" }), { to: "site/../out", onProgress })]);
    expect([phases[0], names()]).toEqual(["waiting", ["b.html", "index.html"]]);
  });

  test("the one that waits can be cancelled, and one that fails lets the next in", async () => {
    const { publish, path } = site({ "out/a.html": "mine" });
    const unlock = await lockFolder(path("out"));
    const cancel = new AbortController();
    const waiting = publish(pages({}), { signal: cancel.signal, onProgress: () => cancel.abort() });
    await expect(waiting).rejects.toMatchObject({ name: "AbortError" });
    unlock();
    await expect(publish(pages({ a: "A" }))).rejects.toThrow(ExportConflict);
    expect((await publish(pages({}))).written).toEqual(["index.html", "404.html"]);
  });

  test("what one from another machine wrote meanwhile is not forgotten", async () => {
    const { publish, write } = site();
    const onProgress = ({ phase }) => {
      if (phase !== "writing") return;
      write("out/theirs.html", "theirs");
      write(`out/${MANIFEST_FILE}`, '{"version": 1, "files": {"theirs.html": "unfinished"}}');
    };
    await publish(pages({ a: "A" }), { onProgress });
    expect((await publish(pages({}))).removed).toEqual(["a.html", "theirs.html"]);
  });
});

describe("stopping", () => {
  function cancelIn(stage) {
    const controller = new AbortController();
    return { signal: controller.signal, onProgress: ({ phase }) => phase === stage && controller.abort() };
  }

  test("a cancel while rendering leaves the disk as it was", async () => {
    const { publish, path } = site();
    await expect(publish(pages({ a: "A" }), cancelIn("rendering"))).rejects.toMatchObject({ name: "AbortError" });
    expect(existsSync(path("out"))).toBe(false);
  });

  test("an export interrupted while writing is mended by the next", async () => {
    const { publish, write, tree } = site();
    await publish(pages({ old: "O" }));
    await expect(publish(pages({ a: "AAA", b: "BBB" }), cancelIn("writing"))).rejects.toMatchObject({
      name: "AbortError",
    });
    write("out/a.html", "A");
    write("out/b.html", "B");
    write(`out/${MANIFEST_FILE}.tmp`, "{");
    await publish(pages({ a: "AAA" }));
    await publish(pages({ a: "AAA" }), { to: "fresh" });
    expect(tree("out")).toEqual(tree("fresh"));
  });

  test("a target that is a file is refused", async () => {
    await expect(site({ out: "a file" }).publish(pages({}))).rejects.toThrow("not a folder");
  });
});
