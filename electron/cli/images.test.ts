/** Responsive images from the built command, whose threads and libvips the tests of the sources do without. */
import { readFileSync } from "node:fs";
import { imageSize } from "image-size";
import { expect, test } from "vitest";
import { pictureFile } from "../site/images/pictures.test-support";
import { opml, shell } from "./shell.test-support";

const COPY = "wedge-assets/images/480/a.jpg.webp";

test("a damaged image is one line of problem, and fails the check but not the export", () => {
  const { run, path } = shell({
    "site.opml": opml("A ::type=markdown\n  ![x](a.jpg) ![x](cut.png)"),
    "a.jpg": pictureFile("jpg", 960, 200),
    "cut.png": pictureFile("png", 960, 200).subarray(0, 200),
  });
  const stderr = expect.stringMatching(/^site.opml: A: "cut.png" is damaged.*\n$/);
  expect(run("WEDGE_THREADS=2 wedge export site.opml out")).toMatchObject({ status: 0, stderr });
  expect(imageSize(readFileSync(path(`out/${COPY}`)))).toEqual({ type: "webp", width: 480, height: 100 });
  expect(run("wedge check site.opml")).toMatchObject({ status: 1, stderr });
});

test("the server makes a copy that is asked for first, follows its original, and makes no other", async () => {
  const { serve, write } = shell({
    "site.opml": opml("A ::type=markdown\n  ![x](a.jpg)\nB ::type=markdown ::draft=true\n  ![x](draft.jpg)"),
    "a.jpg": pictureFile("jpg", 960, 200),
    "draft.jpg": pictureFile("jpg", 960, 200),
  });
  const { url } = await serve("wedge serve site.opml");
  async function get(file) {
    const reply = await fetch(url + file);
    const bytes = new Uint8Array(await reply.arrayBuffer());
    return reply.ok ? `${reply.headers.get("content-type")} ${imageSize(bytes).height}` : reply.status;
  }
  expect(await get(COPY)).toBe("image/webp 100");
  expect([await get(COPY.replace("480", "481")), await get(COPY.replace("a.jpg", "draft.jpg"))]).toEqual([404, 404]);
  write("a.jpg", pictureFile("jpg", 960, 400));
  await expect.poll(() => get(COPY), { timeout: 30_000 }).toBe("image/webp 200");
});
