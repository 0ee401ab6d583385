import { chmodSync, existsSync, mkdirSync, statSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { writeOpml } from "../../shared/formats/opml/write";
import { sketch } from "../../shared/outline/sketch";
import { scratch } from "../files/scratch.test-support";
import { TestApp } from "./app.test-support";

type Paths = (name: string) => string;

/** Opens `old/a.opml` among the files, and saves it as `new/b.opml`. */
async function savedElsewhere(indented: string, files: Record<string, string>, prepare?: (path: Paths) => void) {
  const folder = scratch({ "new/.keep": "", ...files });
  prepare?.(folder.path);
  const app = new TestApp(folder.path());
  await app.write("old/a.opml", indented);
  const carried = await app.store.saveAs((await app.open("old/a.opml")).id, app.path("new/b.opml"));
  const { ".keep": _keep, "b.opml": _outline, ...beside } = folder.tree("new");
  return { carried, beside, path: folder.path };
}

test.each([
  ["![A cat](images/cat.png)", "images/cat.png"],
  ['![A cat](cat.png "Its title")', "cat.png"],
  ['<img src="/images/my cat.png">', "images/my cat.png"],
  ["<a href='my%20notes.pdf#page=2'>Notes</a>", "my notes.pdf"],
  [".. image:: cat.png", "cat.png"],
  ['#logo "logo.svg"', "logo.svg"],
  ["Post ::image=cover.jpg", "cover.jpg"],
])("Save As to another folder takes along the file of %s, and no other", async (headline, file) => {
  const { beside } = await savedElsewhere(headline, { [`old/${file}`]: "linked", "old/other.png": "" });
  expect(beside).toEqual({ [file]: "linked" });
});

test("a theme's folder goes along whole, but not a folder that only has a built-in theme's name", async () => {
  const files = { "old/mine/theme.css": "a{}", "old/mine/fonts/a.woff2": "font", "old/journal/diary.txt": "" };
  const { beside } = await savedElsewhere('#siteTheme "mine"\nPage\n  #siteTheme journal', files);
  expect(beside).toEqual({ "mine/theme.css": "a{}", "mine/fonts/a.woff2": "font" });
});

test("an included outline goes along with its own files, even when it includes itself", async () => {
  const part = writeOpml(sketch("![](cat.png)\nAgain ::type=include ::url=part.opml"));
  const files = { "old/parts/part.opml": part, "old/parts/cat.png": "" };
  const { carried } = await savedElsewhere("Part ::type=include ::url=parts/part.opml", files);
  expect(carried).toEqual({ copied: ["parts/part.opml", "parts/cat.png"], left: [], cautions: [] });
});

test("a different file in the new folder is kept, and named", async () => {
  const { carried, beside } = await savedElsewhere("![](cat.png)", { "old/cat.png": "mine", "new/cat.png": "theirs" });
  expect(beside).toEqual({ "cat.png": "theirs" });
  expect(carried.left).toEqual(["cat.png: A different file is there already."]);
});

test("private files, and those outside the folder, stay where they are", async () => {
  const files = { "old/wedge.ini.bak": "", "old/.secret.txt": "", "outside.txt": "" };
  const { carried } = await savedElsewhere("wedge.ini.bak .secret.txt ../outside.txt a.opml", files);
  expect(carried).toEqual({ copied: [], left: [], cautions: [] });
});

test.each([
  ['#staticFolder "files/"', ""],
  ["#prefs\n  #static-folder /files", ""],
  ["Draft ::draft=true ::staticFolder=files", ""],
  ["Page", "[values]\nstaticFolder = files"],
])("the static folder of %j goes along whole, less its dotfiles", async (headline, settings) => {
  const files = { "old/files/CNAME": "1", "old/files/a/b.zip": "2", "old/files/.git/x": "", "old/other/c": "" };
  const { beside, carried, path } = await savedElsewhere(headline, { ...files, "old/wedge.ini": settings }, (path) =>
    mkdirSync(path("old/files/empty")),
  );
  expect(beside).toMatchObject({ "files/CNAME": "1", "files/a/b.zip": "2" });
  expect(carried).toEqual({ copied: ["files/CNAME", "files/a/b.zip", "wedge.ini"], left: [], cautions: [] });
  expect(existsSync(path("new/files/empty"))).toBe(true);
});

test("a gallery takes the images of its folder, and a style sheet the files that it names", async () => {
  const part = writeOpml(sketch('Trip ::type=gallery ::folder=.\n<link href="/css/a.css">'));
  const { carried } = await savedElsewhere("Part ::type=include ::url=trip/part.opml", {
    "old/trip/part.opml": part,
    "old/trip/1.JPG": "",
    "old/trip/diary.txt": "",
    "old/trip/raw/2.jpg": "",
    "old/css/a.css": "@font-face { src: url(../fonts/f.woff2) }",
    "old/fonts/f.woff2": "",
  });
  expect(carried.copied).toEqual(["trip/part.opml", "trip/1.JPG", "css/a.css", "fonts/f.woff2"]);
});

test.skipIf(process.platform === "win32")("a link out of the folder is named, and one in a circle ends", async () => {
  const { carried } = await savedElsewhere('#staticFolder "files"', { "old/files/a": "", outside: "" }, (path) => {
    symlinkSync(path("outside"), path("old/files/out"));
    symlinkSync(path("old"), path("old/files/up"));
  });
  expect([carried.copied, carried.left]).toEqual([["files/a"], ["files/out: It is outside the outline's folder."]]);
});

const profile = (target: string) => `[profiles]\n[[live]]\ntarget = ${target}\n`;

test.each([
  ["a target inside the folder", profile("public"), []],
  ["a target that both would share", profile("../www"), ["each outline would replace the other's site"]],
  ["passwords", "[hosts]\n[[a.test]]\nuser = kim\npassword = s3cret", ["It holds passwords"]],
  ["faults", "[oops", ["It has faults"]],
])("settings with %s go along as they are, with what there is to say", async (_, settings, cautions) => {
  const { beside, carried, path } = await savedElsewhere("A", { "old/wedge.ini": settings }, (path) =>
    chmodSync(path("old/wedge.ini"), 0o600),
  );
  expect(beside).toEqual({ "wedge.ini": settings });
  expect(statSync(path("new/wedge.ini")).mode).toBe(statSync(path("old/wedge.ini")).mode);
  expect(carried.cautions).toEqual(cautions.map((words) => expect.stringContaining(words)));
});

test.each([
  ["replace others", { "new/wedge.ini": "# theirs" }, "", "A different file is there already."],
  ["enter a published folder", {}, profile("../new"), 'this folder is published by the profile "live"'],
])("settings do not %s", async (_, there, settings, cause) => {
  const { beside, carried } = await savedElsewhere("A", { "old/wedge.ini": settings, ...there });
  expect(Object.values(beside)).toEqual(Object.values(there));
  expect(carried.left).toEqual([expect.stringContaining(cause)]);
});
