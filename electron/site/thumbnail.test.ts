import { readdirSync, writeFileSync } from "node:fs";
import { PhotonImage } from "@cf-wasm/photon/node";
import { imageSize } from "image-size";
import { beforeEach, expect, test } from "vitest";
import { scratch } from "../files/scratch.test-support";
import { createDiskHost } from "./disk-host";
import { thumbnailOf } from "./thumbnail";

let disk: ReturnType<typeof scratch>;

beforeEach(() => {
  disk = scratch();
});

function shrunk(name, image, size) {
  disk.write(name, image);
  return thumbnailOf(name, size, createDiskHost({ name: "site.opml", folder: disk.path() }));
}

/** Red and green above, blue and black below. */
function quarters(width = 160, height = 80) {
  const pixels = new Uint8Array(width * height * 4);
  for (let index = 0; index < width * height; index++) {
    const quarter = (index % width < width / 2 ? 0 : 1) + (index < (width * height) / 2 ? 0 : 2);
    pixels[index * 4 + quarter] = 255;
    pixels[index * 4 + 3] = 255;
  }
  return new PhotonImage(pixels, width, height);
}

function cornersOf(bytes) {
  const image = PhotonImage.new_from_byteslice(bytes);
  const [pixels, width, height] = [image.get_raw_pixels(), image.get_width(), image.get_height()];
  const colourAt = (index) => [..."RGB"].find((_, channel) => pixels[index * 4 + channel] > 200) ?? "K";
  return [0, width - 1, width * (height - 1), width * height - 1].map(colourAt).join("");
}

function withOrientation(jpeg, orientation) {
  const exif = `ffe10022 457869660000 4d4d002a00000008 0001 0112000300000001 000${orientation}0000 00000000`;
  return Buffer.concat([jpeg.subarray(0, 2), Buffer.from(exif.replaceAll(" ", ""), "hex"), jpeg.subarray(2)]);
}

test.each([
  ["jpg", quarters().get_bytes_jpeg(90)],
  ["png", quarters().get_bytes()],
  ["webp", quarters().get_bytes_webp()],
])("a %s keeps its format and proportions, and is never enlarged", async (type, image) => {
  expect(imageSize(await shrunk("a", image, 40))).toMatchObject({ type, width: 40, height: 20 });
  expect(imageSize(await shrunk("a", image, 400))).toMatchObject({ type, width: 160, height: 80 });
});

test.each([
  [1, "RGBK", 40],
  [2, "GRKB", 40],
  [3, "KBGR", 40],
  [4, "BKRG", 40],
  [5, "RBGK", 20],
  [6, "BRKG", 20],
  [7, "KGBR", 20],
  [8, "GKRB", 20],
])("EXIF orientation %i is turned upright", async (orientation, corners, width) => {
  const thumbnail = await shrunk("a.jpg", withOrientation(quarters().get_bytes_jpeg(90), orientation), 40);
  expect([cornersOf(thumbnail), imageSize(thumbnail).width]).toEqual([corners, width]);
});

test("a thumbnail is made once, and kept until its image changes", async () => {
  const image = quarters().get_bytes();
  await shrunk("a.png", image, 40);
  const [entry] = readdirSync(disk.path("cache/thumbnails-v1"));
  writeFileSync(disk.path(`cache/thumbnails-v1/${entry}`), "from the cache");
  expect(String(await shrunk("renamed.png", image, 40))).toBe("from the cache");
  expect(imageSize(await shrunk("a.png", quarters(80, 160).get_bytes(), 40)).width).toBe(20);
});

test("a drawing is its own thumbnail", async () => {
  const svg = Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"/>');
  expect(await shrunk("a.svg", svg, 40)).toEqual(svg);
});

test("an unreadable image is refused by name, and the next one still works", async () => {
  const png = Buffer.from(quarters().get_bytes());
  await expect(shrunk("text.jpg", Buffer.from("hello"), 40)).rejects.toThrow(/"text.jpg".*not an image/);
  await expect(shrunk("cut.png", png.subarray(0, 60), 40)).rejects.toThrow(/"cut.png".*damaged/);
  const vast = Buffer.from(png).fill(Buffer.from([0, 1, 0, 0]), 16, 24);
  await expect(shrunk("vast.png", vast, 40)).rejects.toThrow("limit of 120 megapixels");
  expect(cornersOf(await shrunk("good.png", png, 40))).toBe("RGBK");
});
