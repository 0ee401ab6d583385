import { type FileHandle, open, readdir, readFile, writeFile } from "node:fs/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { appWith, TestApp } from "./app.test-support";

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
  const { app, tab, file } = await appWith("One");
  const makeRoom = await fillDisk(file);
  tab.type([0], "x");
  expect(await tab.settle()).toEqual({ kind: "failed", cause: "The disk is full." });
  expect(await app.store.syncAll()).toEqual(["a.opml"]);
  expect(await app.store.close(tab.id, false)).toBe(false);
  expect(await app.read("a.opml")).toBe("One");
  expect(await readdir(app.folder)).toEqual(["a.opml", "data"]);

  makeRoom();
  expect(await tab.settle()).toEqual({ kind: "saved" });
  expect(tab.status.recoveryFailure).toBeUndefined();
  expect(await app.read("a.opml")).toBe("xOne");
});

test("a full disk leaves no stump of a backup", async () => {
  const app = new TestApp();
  const loose = '<opml><body><outline text="Fish & chips"/></body></opml>';
  await writeFile(app.path("a.opml"), loose);
  const tab = await app.open("a.opml");
  const makeRoom = await fillDisk(app.path("a.opml"));
  tab.type([0], "x");
  expect((await tab.settle()).kind).toBe("failed");

  makeRoom();
  await tab.settle();
  expect(await readdir(app.folder)).toEqual(["a.opml", "a.opml.bak", "data"]);
  expect(await readFile(app.path("a.opml.bak"), "utf8")).toBe(loose);
});
