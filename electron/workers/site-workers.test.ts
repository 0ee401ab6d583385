import { describe, expect, test } from "vitest";
import { createTestPool } from "./pool.test-support";

const open = (indented: string, files?: Record<string, string>) => createTestPool().open(indented, files);

const SITE = `
  One ::type=markdown
    first words
    ![map](map.gif)
  Two ::type=markdown
    second words
  #glossary
    words
      terms`;
const MAP = { "map.gif": "a map" };

describe("the preview", () => {
  test("follows edits without being sent the outline again", async () => {
    const { preview, seen, at, type } = open(SITE, MAP);
    const first = preview([at([0, 0])]);
    type([0, 0], "my ");
    expect((await first)?.body).toContain(">first terms");
    expect((await preview([at([0, 0])]))?.body).toContain(">my first terms");
    expect(seen.outlinesSent).toBe(1);
  });

  test("keeps the last page while the cursor is in a table", async () => {
    const { preview, at, type } = open(SITE, MAP);
    type([2, 0, 0], "new ");
    const page = await preview([at([2, 0, 0]), at([1, 0])]);
    expect(page).toMatchObject({ target: 1, file: "two.html", body: expect.stringContaining("second new terms") });
  });

  test("starts afresh, with every edit, once its thread has died", async () => {
    const pool = createTestPool();
    const { preview, at, type } = pool.open(SITE, MAP);
    await preview([at([1])]);
    const page = preview([at([1])]);
    pool.threads[0]?.emit("exit", 1);
    await expect(page).rejects.toThrow("stopped unexpectedly");
    type([1, 0], "my ");
    expect((await preview([at([1])]))?.body).toContain("my second");
  });

  test("gives the frame what an export would hold, and no other file", async () => {
    const hidden = { "diary.txt": "private", "wedge.ini": "", ".env": "private", "site.opml": "private" };
    const { resource, preview, at } = open(
      `${SITE}
  #staticFolder "static"
  look.css ::type=html ::name=look.css
    p { color: red }
  Secret ::type=markdown ::isComment=true
  Unfinished ::type=markdown ::draft=true`,
      { ...MAP, ...hidden, "static/font.woff": "a font" },
    );
    await preview([at([0])]);
    expect(await resource("map.gif")).toBe("a map");
    expect(await resource("static/font.woff")).toBe("a font");
    expect(await resource("look.css")).toContain("color: red");
    expect(await resource("two.html")).toContain("second terms");
    for (const file of [...Object.keys(hidden), "../site.opml", "secret.html", "unfinished.html"]) {
      expect(await resource(file), file).toBeUndefined();
    }
  });

  test("names the addresses that it was kept from", async () => {
    const { preview, at } = open('Page ::type=markdown\n  <%includeHTTP ("https://example.com/news")%>');
    expect((await preview([at([0])]))?.refused).toEqual(["https://example.com/news"]);
  });

  test("follows the settings file, and goes on without one that is broken", async () => {
    const { check, preview, folder, at, exportTo } = open("Page ::type=html\n  <%mood%>", {
      "wedge.ini": "[values]\nmood = calm",
    });
    expect((await preview([at([0])]))?.body).toContain("calm");
    folder.write("wedge.ini", "[values\n");
    expect((await preview([at([0])]))?.body).toContain("mood");
    expect(await check()).toContainEqual(expect.objectContaining({ file: "wedge.ini" }));
    await expect(exportTo("out")).rejects.toThrow(/wedge\.ini: line 1/i);
  });
});

describe("an export", () => {
  test("after one edit renders and writes only what changed", async () => {
    const pages = Array.from({ length: 30 }, (_, index) => `Page ${index} ::type=markdown\n  first\n  second`);
    const { folder, seen, type, exportTo } = open(pages.join("\n"));
    await exportTo("out");
    seen.progress.length = 0;
    type([7, 1], "a new ");
    expect(await exportTo("out")).toMatchObject({ kind: "done", summary: { written: 1, removed: 0 } });
    expect(seen.progress[0]?.total).toBeLessThan(5);
    expect(folder.read("out/page7.html")).toContain("a new second");
  });

  test("asks before it replaces a file that it did not make", async () => {
    const { folder, exportTo } = open(SITE, { ...MAP, "out/two.html": "mine" });
    expect(await exportTo("out")).toEqual({ kind: "conflict", files: ["two.html"] });
    expect(folder.tree("out")).toEqual({ "two.html": "mine" });
    expect(await exportTo("out", { force: true })).toMatchObject({ kind: "done" });
    expect(folder.read("out/two.html")).toContain("second terms");
  });

  test("can be cancelled, and then run again", async () => {
    const { workers, exportTo } = open(Array(2000).fill("Page ::type=markdown\n  words").join("\n"));
    const outcome = exportTo("out");
    workers.cancelExport();
    expect(await outcome).toEqual({ kind: "cancelled" });
    const again = exportTo("out");
    await expect(exportTo("out")).rejects.toThrow("being exported already");
    workers.cancelExport();
    expect(await again).toEqual({ kind: "cancelled" });
  });

  test("takes a profile's folder and values", async () => {
    const { workers, folder, exportTo } = open("Page ::type=html\n  <%mood%>", {
      "wedge.ini": "[profiles]\n[[live]]\ntarget = public\n[[[values]]]\nmood = proud",
    });
    const { profiles } = await workers.call("export", (remote) => remote.exportChoices());
    expect(profiles).toEqual([{ name: "live", folder: folder.path("public") }]);
    await exportTo("out", { profile: "live" });
    expect(folder.read("public/page.html")).toContain("proud");
  });
});

describe("a [[link]] in the editor", () => {
  const LINKS = `
  About ::type=markdown
  fr
    About ::type=markdown ::draft=true
    Published ::type=markdown
      [[About]] [[Unfinished]]
    Unfinished ::type=markdown ::draft=true
      [[About]]`;

  test.each([
    ["from a published page to the page that the export links to", [1, 1, 0], "About", [0]],
    ["from a draft to the nearest page, as the preview does", [1, 2, 0], "About", [1, 0]],
    ["to a draft if no published page has the title", [1, 1, 0], "Unfinished", [1, 2]],
  ])("leads %s", async (_, from, target, to) => {
    const { workers, at } = open(LINKS);
    const found = await workers.call("preview", (remote) => remote.linkedHeadline(at(from).headlineRef, target));
    expect(found).toBe(at(to).headlineRef.id);
  });
});
