import { appendFile, chmod, mkdir, readdir, readFile, rm, symlink, writeFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { applyEdits, type Edit } from "../../shared/outline/edit";
import { sketch } from "../../shared/outline/sketch";
import { temporaryPrefix } from "../files/atomic-write";
import { Desk, deskWith } from "./desk.test-support";
import { hashOf } from "./disk-copy";
import { Journal } from "./journal";
import { journalPath } from "./recovery";

/** The next run, with whatever it recovers open. */
async function restart({ folder }: Desk) {
  const desk = new Desk(folder);
  const { places, unreadable } = await desk.library.recover();
  for (const { key } of places) await desk.library.openRecovered(key);
  return { desk, panes: [...desk.panes.values()], unreadable };
}

const typed = (insert: string): Edit[] => [{ kind: "text", path: [0], from: 0, to: 0, insert }];

/** The journal of a run that typed an x into `a.opml`, and has not been killed yet. */
async function journalOnDesk() {
  const desk = new Desk();
  await desk.write("a.opml", "One");
  const file = desk.path("a.opml");
  const base = { outline: sketch("One"), hash: hashOf(await readFile(file)) };
  const path = journalPath(desk.path("data"), "key");
  const journal = new Journal(path, () => ({
    file,
    name: "a.opml",
    base,
    outline: applyEdits(base.outline, typed("x")),
  }));
  journal.start();
  return { desk, journal, path, file };
}

test("untitled work survives a quit, and a second one", async () => {
  let desk = new Desk();
  await desk.library.create();
  desk.pane(await desk.library.create()).type([0], "Idea");
  for (const expected of ["Idea", "+Idea"]) {
    await desk.library.shutDown();
    const next = await restart(desk);
    expect(next.panes.map(({ sketch, status }) => [sketch, status.name])).toEqual([[expected, "Untitled 2"]]);
    next.panes[0]?.type([0], "+");
    desk = next.desk;
  }
});

test("a run in which everything was saved leaves no journal", async () => {
  const { desk, pane } = await deskWith("One");
  pane.type([0], "x");
  await desk.library.shutDown();
  expect(await desk.read("a.opml")).toBe("xOne");
  expect(await readdir(desk.path("data/recovery"))).toEqual([]);
});

test("work that could not be saved is merged at the next start with what the file has become", async () => {
  const { desk, pane, file } = await deskWith("One\nTwo");
  await chmod(file, 0o444);
  pane.type([0], "x");
  await desk.library.shutDown();
  await chmod(file, 0o644);
  await desk.write("a.opml", "One\nTwo\nThree");
  await (await restart(desk)).panes[0]?.settle();
  expect(await desk.read("a.opml")).toBe("xOne\nTwo\nThree");
});

test.each([
  ["before", "One"],
  ["after", "xOne"],
])("a kill just %s a save's rename loses nothing and is no conflict", async (_, onDisk) => {
  const { desk, journal, file } = await journalOnDesk();
  await desk.write("next.opml", "xOne");
  journal.note({ saving: hashOf(await readFile(desk.path("next.opml"))) });
  journal.note({ edits: typed("y") });
  await journal.settled();
  await desk.write("a.opml", onDisk);
  await writeFile(desk.path(`${temporaryPrefix(file)}0123.tmp`), "half");

  expect(await (await restart(desk)).panes[0]?.settle()).toEqual({ kind: "saved" });
  expect(await desk.read("a.opml")).toBe("yxOne");
  expect(await readdir(desk.folder)).toEqual(["a.opml", "data", "next.opml"]);
});

test("a journal whose last line was cut off gives the work up to that line", async () => {
  const { desk, journal, path } = await journalOnDesk();
  await journal.settled();
  await appendFile(path, JSON.stringify({ edits: typed("y") }).slice(0, -9));
  expect((await restart(desk)).panes[0]?.sketch).toBe("xOne");
});

test("a journal of an unknown format is reported and left alone", async () => {
  const desk = new Desk();
  const path = journalPath(desk.path("data"), "key");
  await mkdir(desk.path("data/recovery"), { recursive: true });
  await writeFile(path, '{"format":2}\n');
  const next = await restart(desk);
  await next.desk.library.shutDown();
  expect(next.unreadable).toEqual([path]);
  expect(await readFile(path, "utf8")).toBe('{"format":2}\n');
});

test("work is recovered into the one tab of its file, by whichever name that is opened", async () => {
  const { desk, journal, file } = await journalOnDesk();
  await journal.settled();
  await symlink(file, desk.path("link.opml"));
  const { places } = await desk.library.recover();
  const pane = await desk.open("link.opml");
  for (const { key } of places) await desk.library.openRecovered(key);
  expect([desk.panes.size, pane.sketch]).toEqual([1, "xOne"]);
});

test("a journal that has missed an edit is not replayed over the saved file", async () => {
  const { desk, pane } = await deskWith("One");
  pane.type([0], "x");
  await pane.settle();
  const [name] = await readdir(desk.path("data/recovery"));
  const path = desk.path(`data/recovery/${name}`);
  const stale = `${await readFile(path, "utf8")}${JSON.stringify({ edits: typed("undone ") })}\n`;
  await rm(path);
  await mkdir(path);
  pane.type([0], "y");
  await pane.settle();
  await rm(path, { recursive: true });
  await writeFile(path, stale);
  await pane.settle();
  expect((await restart(desk)).panes).toEqual([]);
});
