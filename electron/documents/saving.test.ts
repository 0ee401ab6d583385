import { chmod, mkdir, readdir, readFile, rm, stat, symlink, writeFile } from "node:fs/promises";
import { describe, expect, test, vi } from "vitest";
import { Desk, deskWith } from "./desk.test-support";

const LOOSE = '<opml><body><outline text="Fish & chips"/></body></opml>';

describe("opening", () => {
  test("opening and closing a file leaves it untouched, even one that needed repairs", async () => {
    const desk = new Desk();
    await writeFile(desk.path("a.opml"), LOOSE);
    const before = await stat(desk.path("a.opml"));
    const pane = await desk.open("a.opml");
    desk.library.setFolds(pane.id, Uint32Array.of(1));
    expect(await desk.library.close(pane.id, false)).toBe(true);
    expect(await stat(desk.path("a.opml"))).toMatchObject({ ino: before.ino, mtimeMs: before.mtimeMs });
    expect(await readdir(desk.folder)).toEqual(["a.opml"]);
  });

  test.each([
    ["a web page", "<html><body>Hello</body></html>", /html/],
    ["an empty file", "", /empty/],
  ])("%s is refused with the cause, and leaves no document", async (_, content, cause) => {
    const desk = new Desk();
    await writeFile(desk.path("a.opml"), content);
    await expect(desk.open("a.opml")).rejects.toThrow(cause);
    await desk.library.shutDown();
    expect(desk.panes.size).toBe(0);
    expect(await readFile(desk.path("a.opml"), "utf8")).toBe(content);
  });

  test("a missing file and a folder are refused in plain words", async () => {
    const desk = new Desk();
    await expect(desk.open("none.opml")).rejects.toThrow("does not exist");
    await expect(desk.open(".")).rejects.toThrow("It is a folder");
  });

  test("a file is open once, under whatever name it is asked for", async () => {
    const { desk, pane, file } = await deskWith("One");
    await symlink(file, desk.path("link.opml"));
    const ids = await Promise.all([desk.library.open(file), desk.library.open(desk.path("link.opml"))]);
    expect(ids).toEqual([pane.id, pane.id]);
  });
});

describe("saving", () => {
  test("typing that never pauses is saved as it goes on", async () => {
    const { desk, pane } = await deskWith("One");
    const typing = setInterval(() => pane.type([0], "x"), 5);
    try {
      await vi.waitFor(async () => expect(await desk.read("a.opml")).toMatch(/^x+One$/), { timeout: 30_000 });
    } finally {
      clearInterval(typing);
    }
  });

  test("one edit changes one line", async () => {
    const { pane, file } = await deskWith("One\n  Two\nThree");
    const before = await readFile(file, "utf8");
    pane.type([0, 0], "New ");
    await pane.settle();
    expect(await readFile(file, "utf8")).toBe(before.replace("Two", "New Two"));
  });

  test("folds are written as expansionState with the next save", async () => {
    const { desk, pane, file } = await deskWith("A\n  a\nB\n  b");
    desk.library.setFolds(pane.id, Uint32Array.of(1));
    await desk.library.save(pane.id);
    expect(await readFile(file, "utf8")).toContain("<expansionState>2</expansionState>");
  });

  test("an edit made during a save is in the next one", async () => {
    const { desk, pane } = await deskWith("One");
    let count = 1;
    let isSaving = true;
    pane.type([0], "x");
    void desk.library.save(pane.id).then(() => (isSaving = false));
    for (; isSaving; count++) await new Promise(setImmediate).then(() => pane.type([0], "x"));
    await pane.settle();
    expect(await desk.read("a.opml")).toBe(`${"x".repeat(count)}One`);
  });

  test("an edit that comes after a closing tab's last save is refused, so that the window keeps it", async () => {
    const { desk, pane } = await deskWith("One");
    pane.type([0], "x");
    const { status } = pane;
    const closing = desk.library.close(pane.id, false);
    while (pane.status === status) await new Promise(setImmediate);
    expect(() => pane.type([0], "y")).toThrow("no longer open");
    expect(await closing).toBe(true);
    expect(await desk.read("a.opml")).toBe("xOne");
  });

  test("an edit for another version, or a closed document, is refused", async () => {
    const { desk, pane } = await deskWith("One");
    const edits = JSON.stringify([{ kind: "text", path: [0], from: 0, to: 0, insert: "x" }]);
    expect(() => desk.library.edit(pane.id, 7, edits, false)).toThrow("version 7");
    await desk.library.close(pane.id, false);
    await desk.write("b.opml", "Other");
    await desk.open("b.opml");
    expect(() => desk.library.edit(pane.id, 0, edits, false)).toThrow("no longer open");
  });

  test("a repaired file is backed up before its first save, and never over an older backup", async () => {
    const desk = new Desk();
    await writeFile(desk.path("a.opml"), LOOSE);
    await writeFile(desk.path("a.opml.bak"), "older");
    const pane = await desk.open("a.opml");
    for (const text of ["1", "2"]) {
      pane.type([0], text);
      await pane.settle();
    }
    expect(await desk.read("a.opml")).toBe("21Fish & chips");
    expect(await readdir(desk.folder)).toEqual(["a.opml", "a.opml.2.bak", "a.opml.bak", "data"]);
    expect(await readFile(desk.path("a.opml.2.bak"), "utf8")).toBe(LOOSE);
    expect(await readFile(desk.path("a.opml.bak"), "utf8")).toBe("older");
  });

  test("a file that is cut short is saved over only when the person says so", async () => {
    const desk = new Desk();
    const stump = '<opml><body><outline text="One"/><outline te';
    await writeFile(desk.path("a.opml"), stump);
    const pane = await desk.open("a.opml");
    pane.type([0], "x");
    expect(await desk.library.save(pane.id)).toEqual({ kind: "cut-short" });
    expect(await readFile(desk.path("a.opml"), "utf8")).toBe(stump);
    await desk.library.resolve(pane.id, "mine");
    expect(await desk.read("a.opml")).toMatch(/^xOne/);
    expect(await readFile(desk.path("a.opml.bak"), "utf8")).toBe(stump);
  });
});

describe("a save that fails", () => {
  test("a read-only file shows as failed until it can be written, and then is, unasked", async () => {
    const { desk, pane, file } = await deskWith("One");
    await chmod(file, 0o444);
    pane.type([0], "x");
    expect(await pane.settle()).toEqual({ kind: "failed", cause: "The file is read-only." });
    expect(await desk.library.close(pane.id, false)).toBe(false);
    await chmod(file, 0o644);
    await vi.waitFor(() => expect(pane.status.save.kind).toBe("saved"), { timeout: 30_000 });
    expect(await desk.read("a.opml")).toBe("xOne");
  });

  test("however often it is tried, a repaired file gets one backup", async () => {
    const desk = new Desk();
    await writeFile(desk.path("a.opml"), LOOSE, { mode: 0o444 });
    const pane = await desk.open("a.opml");
    pane.type([0], "x");
    for (let attempt = 0; attempt < 3; attempt++) expect((await pane.settle()).kind).toBe("failed");
    expect(await readdir(desk.folder)).toEqual(["a.opml", "a.opml.bak", "data"]);
  });

  test("when the folder has gone, Save As takes the work elsewhere", async () => {
    const desk = new Desk();
    await mkdir(desk.path("site"));
    await desk.write("site/a.opml", "One");
    const pane = await desk.open("site/a.opml");
    await rm(desk.path("site"), { recursive: true });
    pane.type([0], "x");
    expect(await pane.settle()).toEqual({ kind: "missing" });
    await expect(desk.library.saveAs(pane.id, desk.path("site/b.opml"))).rejects.toThrow("b.opml could not be written");
    await desk.library.saveAs(pane.id, desk.path("b.opml"));
    pane.type([0], "y");
    expect(await pane.settle()).toEqual({ kind: "saved" });
    expect(await desk.read("b.opml")).toBe("yxOne");
  });

  test("discarded work goes into the file's history", async () => {
    const { desk, pane, file } = await deskWith("One");
    await chmod(file, 0o444);
    pane.type([0], "x");
    expect(await desk.library.close(pane.id, true)).toBe(true);
    expect(await (await desk.open("a.opml")).history()).toEqual(["xOne", "One"]);
  });

  test("work that is in neither a file nor a journal is named before quitting", async () => {
    const desk = new Desk();
    await writeFile(desk.path("data"), "in the way of the data folder");
    const pane = desk.pane(await desk.library.create());
    pane.type([0], "x");
    expect(await desk.library.syncAll()).toEqual(["Untitled"]);
    expect(pane.status.recoveryFailure).toBeDefined();
  });
});

describe("other files", () => {
  test("neither Save As nor an export writes over an outline that is open in another tab", async () => {
    const { desk, file } = await deskWith("One");
    const blank = await desk.library.create();
    await expect(desk.library.saveAs(blank, file)).rejects.toThrow("open in another tab");
    await expect(desk.library.exportText(blank, file)).rejects.toThrow("is open as an outline");
    expect(await desk.read("a.opml")).toBe("One");
  });

  test("Save As keeps the file that it replaces in the history", async () => {
    const { desk, pane } = await deskWith("One");
    await desk.write("b.opml", "Replaced");
    await desk.library.saveAs(pane.id, desk.path("b.opml"));
    expect(pane.status.name).toBe("b.opml");
    expect(await pane.history()).toEqual(["Replaced"]);
  });

  test("an import makes way by keeping the file in its history, and not at all while it is open", async () => {
    const { desk, file } = await deskWith("One");
    await expect(desk.library.makeWay(file)).rejects.toThrow("open in another tab");
    await desk.write("b.opml", "Replaced");
    await desk.library.makeWay(desk.path("b.opml"));
    await desk.write("b.opml", "Imported");
    expect(await (await desk.open("b.opml")).history()).toEqual(["Replaced"]);
  });

  test("an export says what its format leaves out, and an import of it is untitled work", async () => {
    const { desk, pane } = await deskWith("One ::type=outline\n  Two");
    expect(await desk.library.exportText(pane.id, desk.path("a.txt"))).toContain("type");
    await desk.library.importText(desk.path("a.txt"));
    const imported = desk.pane(pane.id + 1);
    expect(imported.sketch).toBe("One\n  Two");
    expect(imported.status).toMatchObject({ name: "a", file: undefined });
    expect(await desk.library.close(imported.id, false)).toBe(false);
  });
});
