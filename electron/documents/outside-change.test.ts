import { readFile, rm, stat, utimes, writeFile } from "node:fs/promises";
import { expect, test, vi } from "vitest";
import { deskWith } from "./desk.test-support";
import { copyOf } from "./disk-copy";
import { FileChangedError, OutlineFile } from "./outline-file";

test("with no edits here, a changed file is noticed and reloaded, and its headlines keep their ids", async () => {
  const { desk, pane } = await deskWith("One\nTwo");
  const two = pane.outline.root.subs[1];
  await desk.write("a.opml", "Zero\nOne\nTwo");
  await vi.waitFor(() => expect(pane.proposal?.reason).toBe("reloaded"), { timeout: 30_000 });
  await pane.settle();
  expect(pane.sketch).toBe("Zero\nOne\nTwo");
  expect(pane.outline.root.subs[2]).toBe(two);
  expect(await pane.history()).toEqual(["One\nTwo"]);
});

test("a reload does not write the file back", async () => {
  const { pane, file } = await deskWith("One");
  const theirs = "<opml><body><outline text='Theirs'/></body></opml>";
  await writeFile(file, theirs);
  await pane.settle();
  expect(pane.sketch).toBe("Theirs");
  expect(await readFile(file, "utf8")).toBe(theirs);
});

test("a reloaded file that needed repairs says which, and is backed up before the next save", async () => {
  const { desk, pane, file } = await deskWith("One");
  const loose = '<opml><body><outline text="Fish & chips"/></body></opml>';
  await writeFile(file, loose);
  await desk.library.syncAll();
  expect(pane.proposal?.repairs).toEqual([expect.stringMatching(/&|ampersand/)]);
  await pane.settle();
  pane.type([0], "x");
  await pane.settle();
  expect(await readFile(`${file}.bak`, "utf8")).toBe(loose);
});

test("a touch is ignored", async () => {
  const { desk, pane, file } = await deskWith("One");
  pane.type([0], "x");
  await utimes(file, 1, 1);
  await desk.library.syncAll();
  expect(pane.proposal).toBeUndefined();
  expect(await desk.read("a.opml")).toBe("xOne");
});

test("a change that keeps the file's time and size is not overwritten", async () => {
  const { desk, pane, file } = await deskWith("One\nTwo");
  const { atime, mtime } = await stat(file);
  await desk.write("a.opml", "One\nTwa");
  await utimes(file, atime, mtime);
  pane.type([0], "x");
  await pane.settle();
  expect(await desk.read("a.opml")).toBe("xOne\nTwa");
  expect(pane.sketch).toBe("xOne\nTwa");
});

test("the file is checked again just before it is replaced", async () => {
  const { desk, file } = await deskWith("One");
  const outlineFile = new OutlineFile(file, desk.path("data"));
  const seen = await outlineFile.read();
  await desk.write("a.opml", "Theirs");
  await expect(outlineFile.replace(seen, copyOf([Buffer.from("stale")]))).rejects.toThrow(FileChangedError);
  expect(await desk.read("a.opml")).toBe("Theirs");
});

test("typing while a reload is on its way turns it into a merge", async () => {
  const { desk, pane } = await deskWith("One\nTwo");
  await desk.write("a.opml", "Zero\nOne\nTwo");
  await desk.library.syncAll();
  expect(pane.proposal?.reason).toBe("reloaded");
  pane.type([1], "x");
  await pane.settle();
  expect(await desk.read("a.opml")).toBe("Zero\nOne\nxTwo");
});

test.each([
  ["mine", "mine One\nTwo"],
  ["theirs", "their One\nTwo\nThree"],
  ["both", "mine One\ntheir One\nTwo\nThree"],
] as const)("a conflict waits for an answer; after %s, both sides are in the history", async (answer, result) => {
  const { desk, pane } = await deskWith("One\nTwo");
  await desk.write("a.opml", "their One\nTwo\nThree");
  pane.type([0], "mine ");
  expect(await desk.library.save(pane.id)).toEqual({ kind: "conflict", headlines: ["mine One"] });
  expect(await desk.read("a.opml")).toBe("their One\nTwo\nThree");

  await desk.library.resolve(pane.id, answer);
  expect(await pane.settle()).toEqual({ kind: "saved" });
  expect([pane.sketch, await desk.read("a.opml")]).toEqual([result, result]);
  const kept = [result, ...(await pane.history())];
  expect(kept).toEqual(expect.arrayContaining(["mine One\nTwo", "their One\nTwo\nThree"]));
});

test.each([
  ["empty", ""],
  ["half written", '<opml><body><outline text="One"/>'],
])("a file that is %s for a while is neither loaded nor saved over", async (_, content) => {
  const { desk, pane, file } = await deskWith("One\nTwo");
  await writeFile(file, content);
  pane.type([0], "x");
  expect((await pane.settle()).kind).toBe("unreadable");
  expect([pane.sketch, await readFile(file, "utf8")]).toEqual(["xOne\nTwo", content]);

  await desk.write("a.opml", "One\nTwo\nThree");
  await pane.settle();
  expect(await desk.read("a.opml")).toBe("xOne\nTwo\nThree");
});

test("a deleted file comes back only when the person says so", async () => {
  const { desk, pane, file } = await deskWith("One");
  await rm(file);
  expect(await desk.library.save(pane.id)).toEqual({ kind: "missing" });
  expect(await desk.library.close(pane.id, false)).toBe(false);
  await desk.library.resolve(pane.id, "mine");
  expect(await desk.read("a.opml")).toBe("One");
});

test.each([
  ["reload", ""],
  ["merge", "x"],
])("their work is in the history when a %s is undone and saved", async (_, typed) => {
  const { desk, pane } = await deskWith("One\nTwo");
  await desk.write("a.opml", "One\nTwo\nTheirs");
  pane.type([0], typed);
  await pane.settle();
  pane.edit([{ kind: "splice", at: { parent: [], index: 2 }, remove: 1, insert: [] }]);
  await pane.settle();
  expect(await desk.read("a.opml")).toBe(`${typed}One\nTwo`);
  expect(await pane.history()).toContain("One\nTwo\nTheirs");
});

test("a reload that lands after Save As leaves the tab and its new file in agreement with it", async () => {
  const { desk, pane } = await deskWith("One");
  await desk.write("a.opml", "One\nTheirs");
  await desk.library.syncAll();
  await desk.library.saveAs(pane.id, desk.path("b.opml"));
  await pane.settle();
  expect([pane.sketch, await desk.read("b.opml")]).toEqual(["One\nTheirs", "One\nTheirs"]);
});
