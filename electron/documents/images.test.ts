import { mkdir, readFile, symlink, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../files/scratch.test-support";
import { readImage, saveImage } from "./images";

const png = (name: string, content = "pixels") => ({ name, type: "image/png", bytes: Buffer.from(content) });

test.each([
  ["Café (2).PNG", "images/cafe-2.png"],
  ["../../escape.sh", "images/escape.png"],
  ["写真.png", "images/image.png"],
])("an image named %s is saved as %s", async (name, address) => {
  expect(await saveImage(join(scratch().path(), "a.opml"), png(name))).toBe(address);
});

test("a second image of the same name replaces nothing", async () => {
  const folder = scratch().path();
  await saveImage(join(folder, "a.opml"), png("image.png", "first"));
  expect(await saveImage(join(folder, "a.opml"), png("image.png", "second"))).toBe("images/image-2.png");
  expect(await readFile(join(folder, "images/image.png"), "utf8")).toBe("first");
});

test("a type that browsers cannot show is refused", async () => {
  const scan = { ...png("scan.tiff"), type: "image/tiff" };
  await expect(saveImage(join(scratch().path(), "a.opml"), scan)).rejects.toThrow("cannot show scan.tiff");
});

test("the editor is given the images in the outline's folder, and no other file", async () => {
  const outer = scratch().path();
  await mkdir(join(outer, "site"));
  for (const name of ["site/my cat.JPEG", "site/notes.txt", "site-private.png"])
    await writeFile(join(outer, name), "x");
  await symlink(join(outer, "site-private.png"), join(outer, "site/link.png"));
  const read = (address) => readImage(join(outer, "site/a.opml"), address);
  expect(await read("my%20cat.JPEG")).toEqual({ type: "image/jpeg", bytes: Buffer.from("x") });
  for (const address of ["notes.txt", "missing.png", "../site-private.png", "%2E%2E/site-private.png", "link.png"]) {
    expect(await read(address), address).toBeUndefined();
  }
});
