import { type FileHandle, open, readdir, readFile, writeFile } from "node:fs/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { Desk, deskWith } from "./desk.test-support";

/** From now on each new file takes a few bytes and then finds no room. Returns the way to free some. */
async function fillDisk(anyFile: string): Promise<() => void> {
  const handle = await open(anyFile);
  await handle.close();
  const spy = vi.spyOn(Object.getPrototypeOf(handle), "writeFile").mockImplementation(async function (
    this: FileHandle,
  ) {
    await this.write("<?xm");
    throw Object.assign(new Error("no space left on device"), { code: "ENOSPC" });
  });
  onTestFinished(() => spy.mockRestore());
  return () => spy.mockRestore();
}

test("on a full disk the file stays whole, the failure shows, and the work is saved once there is room", async () => {
  const { desk, pane, file } = await deskWith("One");
  const makeRoom = await fillDisk(file);
  pane.type([0], "x");
  expect(await pane.settle()).toEqual({ kind: "failed", cause: "The disk is full." });
  expect(await desk.library.syncAll()).toEqual(["a.opml"]);
  expect(await desk.library.close(pane.id, false)).toBe(false);
  expect(await desk.read("a.opml")).toBe("One");
  expect(await readdir(desk.folder)).toEqual(["a.opml", "data"]);

  makeRoom();
  expect(await pane.settle()).toEqual({ kind: "saved" });
  expect(pane.status.recoveryFailure).toBeUndefined();
  expect(await desk.read("a.opml")).toBe("xOne");
});

test("a full disk leaves no stump of a backup", async () => {
  const desk = new Desk();
  const loose = '<opml><body><outline text="Fish & chips"/></body></opml>';
  await writeFile(desk.path("a.opml"), loose);
  const pane = await desk.open("a.opml");
  const makeRoom = await fillDisk(desk.path("a.opml"));
  pane.type([0], "x");
  expect((await pane.settle()).kind).toBe("failed");

  makeRoom();
  await pane.settle();
  expect(await readdir(desk.folder)).toEqual(["a.opml", "a.opml.bak", "data"]);
  expect(await readFile(desk.path("a.opml.bak"), "utf8")).toBe(loose);
});
