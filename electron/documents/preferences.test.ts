import { readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../files/scratch.test-support";
import { Preferences } from "./preferences";

test("what was set is there in the next run", async () => {
  const path = join(scratch().path(), "new", "preferences.json");
  const preferences = new Preferences(path);
  preferences.updateFile("/a.opml", { allowNetwork: true });
  preferences.updateFile("/a.opml", { exportFolder: "/site" });
  await preferences.settled();
  expect(new Preferences(path).values.files).toEqual({ "/a.opml": { allowNetwork: true, exportFolder: "/site" } });
});

test("one wrong value takes no other with it", async () => {
  const path = join(scratch().path(), "preferences.json");
  await writeFile(path, JSON.stringify({ format: 1, tabs: "none", recentFiles: ["/a.opml"] }));
  expect(new Preferences(path).values).toMatchObject({ tabs: [], recentFiles: ["/a.opml"] });
});

test("files of an unknown format are set aside, not overwritten", async () => {
  const folder = scratch().path();
  const path = join(folder, "preferences.json");
  const strangers = ['{"format":2}', '{"format":3}'];
  for (const content of strangers) {
    await writeFile(path, content);
    const preferences = new Preferences(path);
    preferences.update({ hasStarted: true });
    await preferences.settled();
  }
  const contents = await Promise.all((await readdir(folder)).map((name) => readFile(join(folder, name), "utf8")));
  expect(contents).toEqual(expect.arrayContaining(strangers));
});
