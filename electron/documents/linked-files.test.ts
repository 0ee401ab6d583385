import { expect, test } from "vitest";
import { writeOpml } from "../../shared/formats/opml/write";
import { sketch } from "../../shared/outline/sketch";
import { scratch } from "../files/scratch.test-support";
import { TestApp } from "./app.test-support";

/** Opens `old/a.opml` among the files, and saves it as `new/b.opml`. */
async function savedElsewhere(indented: string, files: Record<string, string>) {
  const folder = scratch({ "new/.keep": "", ...files });
  const app = new TestApp(folder.path());
  await app.write("old/a.opml", indented);
  const carried = await app.store.saveAs((await app.open("old/a.opml")).id, app.path("new/b.opml"));
  const { ".keep": _keep, "b.opml": _outline, ...beside } = folder.tree("new");
  return { carried, beside };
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

test("an included outline goes along with its own files, even when it includes itself", async () => {
  const part = writeOpml(sketch("![](cat.png)\nAgain ::type=include ::url=part.opml"));
  const files = { "old/parts/part.opml": part, "old/parts/cat.png": "" };
  const { carried } = await savedElsewhere("Part ::type=include ::url=parts/part.opml", files);
  expect(carried).toEqual({ copied: ["parts/part.opml", "parts/cat.png"], left: [] });
});

test("a different file in the new folder is kept, and named", async () => {
  const { carried, beside } = await savedElsewhere("![](cat.png)", { "old/cat.png": "mine", "new/cat.png": "theirs" });
  expect(beside).toEqual({ "cat.png": "theirs" });
  expect(carried.left).toEqual(["cat.png: A different file is there already."]);
});

test("private files, and those outside the folder, stay where they are", async () => {
  const files = { "old/wedge.ini": "", "old/.secret.txt": "", "outside.txt": "" };
  const { carried } = await savedElsewhere("wedge.ini .secret.txt ../outside.txt a.opml", files);
  expect(carried).toEqual({ copied: [], left: [] });
});
