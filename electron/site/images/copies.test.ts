import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { imageSize } from "image-size";
import { beforeEach, expect, test, vi } from "vitest";
import { digestOf } from "../../files/digest";
import { scratch } from "../../files/scratch.test-support";
import { createDiskHost } from "../disk-host";
import { exifSegment, GPS, join, pngChunk, segment, tiff, XMP, xmpSegment } from "../photos/photos.test-support";
import { copyOf } from "./copies";
import { cornersOf, pictureFile, quarters, vips } from "./pictures.test-support";
import { shrink } from "./shrink";

vi.mock("./shrink", { spy: true });

let disk: ReturnType<typeof scratch>;

beforeEach(() => {
  disk = scratch();
  vi.mocked(shrink).mockClear();
});

function copy(image, wish, path = "a") {
  disk.write(path, image);
  return copyOf({ path, ...wish }, createDiskHost({ name: "site.opml", folder: disk.path() }), () =>
    digestOf(Buffer.from(image)),
  );
}

const thumbnail = (size) => ({ kind: "thumbnail", size });
const resized = (width, widths = [width]) => ({ kind: "resized", width, widths });
const opened = ({ bytes }) => vips.Image.newFromBuffer(bytes);
const withSegments = (jpeg, ...segments) => join(jpeg.subarray(0, 2), ...segments, jpeg.subarray(2));
const withChunks = (png, ...chunks) => join(png.subarray(0, 33), ...chunks, png.subarray(33));
const turned = (jpeg, orientation) => withSegments(jpeg, exifSegment(tiff({ 274: orientation })));

test.each(["jpg", "png", "webp"])("a %s's thumbnail keeps its format, and no copy is enlarged", async (type) => {
  const sizeOf = async (wish) => imageSize((await copy(pictureFile(type), wish)).bytes);
  expect(await sizeOf(thumbnail(40))).toMatchObject({ type, width: 40, height: 20 });
  expect(await sizeOf(thumbnail(400))).toMatchObject({ type, width: 160, height: 80 });
  expect(await sizeOf(resized(40))).toMatchObject({ type: "webp", width: 40, height: 20 });
  expect(await sizeOf(resized(400))).toMatchObject({ type: "webp", width: 160, height: 80 });
});

const ORIENTATIONS = [
  [1, "RGBK", 20],
  [2, "GRKB", 20],
  [3, "KBGR", 20],
  [4, "BKRG", 20],
  [5, "RBGK", 80],
  [6, "BRKG", 80],
  [7, "KGBR", 80],
  [8, "GKRB", 80],
];

test.each(ORIENTATIONS)("Exif's orientation %i is turned upright, and once", async (orientation, corners, height) => {
  const png = withChunks(pictureFile("png"), pngChunk("eXIf", tiff({ 274: orientation })));
  for (const image of [turned(pictureFile("jpg"), orientation), png]) {
    const small = opened(await copy(image, resized(40, [40, 60])));
    expect([cornersOf(small), small.width, small.height]).toEqual([corners, 40, height]);
  }
});

test("a copy holds no Exif or XMP, even of a photograph that keeps its location", async () => {
  const photo = withSegments(pictureFile("jpg"), exifSegment(tiff({ 34853: GPS })), xmpSegment(XMP));
  for (const wish of [thumbnail(40), resized(40)]) {
    const { bytes } = await copy(photo, { ...wish, keepsLocation: true });
    expect(Buffer.from(bytes).toString("latin1")).not.toMatch(/SECRET|exif|xmp/i);
  }
});

test("transparency survives, and hidden colours do not bleed into the edge", async () => {
  const image = quarters();
  const redAlone = image.bandjoin(image.extractBand(0)).pngsaveBuffer();
  const small = opened(await copy(redAlone, resized(41)));
  expect([small.getpoint(2, 2)[3], small.getpoint(38, 2)[3]]).toEqual([255, 0]);
  const [red, green, , alpha] = small.getpoint(20, 2);
  expect([red > 200, green < 50, alpha > 64 && alpha < 192]).toEqual([true, true, true]);
});

test.each(["jpg", "png", "webp"])("a %s in Display P3 keeps its profile and its purest red", async (type) => {
  const image = quarters().writeToBuffer(`.${type}`, { profile: "p3" });
  const profile = vips.Image.newFromBuffer(image).getBlob("icc-profile-data");
  for (const wish of [thumbnail(40), resized(40, [40, 80])]) {
    const small = opened(await copy(image, wish));
    expect(small.getBlob("icc-profile-data")).toEqual(profile);
    expect(small.getpoint(2, 2).map((value) => Math.round(value / 16))).toEqual([16, 0, 0]);
  }
});

test.each(ORIENTATIONS)(
  "an HDR photograph in orientation %i keeps its gain map, upright",
  async (orientation, corners) => {
    // Only the red quarter is brighter than white.
    const bright = quarters(320, 160)
      .colourspace("scrgb")
      .linear([8, 1, 1], [0, 0, 0])
      .copy({ interpretation: "scrgb" });
    const image = turned(Buffer.from(bright.uhdrsaveBuffer({ keep: "icc,gainmap" })), orientation);
    const { bytes } = await copy(image, resized(80, [80, 120]));
    const { gainmap, width } = vips.Image.uhdrloadBuffer(bytes);
    const [right, bottom] = [gainmap.width - 1, gainmap.height - 1];
    const gains = [0, bottom].flatMap((y) => [0, right].map((x) => gainmap.getpoint(x, y)[0]));
    expect([width, gains.indexOf(Math.max(...gains))]).toEqual([80, corners.indexOf("R")]);
  },
);

test("a location in the gain map's own metadata is not copied, and the gain map is", async () => {
  const bright = quarters().colourspace("scrgb").linear(4, 0).copy({ interpretation: "scrgb" });
  const photo = vips.Image.uhdrloadBuffer(bright.uhdrsaveBuffer()).copy();
  const gainmap = photo.gainmap.copy();
  gainmap.setBlob("xmp-data", Buffer.from(XMP));
  photo.setImage("gainmap", gainmap);
  const file = Buffer.from(photo.uhdrsaveBuffer());
  const { bytes } = await copy(file, resized(80));
  expect([file.includes("SECRET"), Buffer.from(bytes).includes("SECRET")]).toEqual([true, false]);
  expect(vips.Image.uhdrloadBuffer(bytes).gainmap.width).toBeGreaterThan(0);
});

test("an animation, a drawing and a gain map that cannot be read stand for themselves", async () => {
  const gainMap = [segment(0xe2, "MPF\0"), xmpSegment("http://ns.adobe.com/hdr-gain-map/1.0/")];
  const images = [
    withChunks(pictureFile("png"), pngChunk("acTL", "\0\0\0\x02\0\0\0\0")),
    quarters().webpsaveBuffer({ page_height: 40 }),
    '<svg xmlns="http://www.w3.org/2000/svg"/>',
    withSegments(pictureFile("jpg"), ...gainMap),
  ];
  for (const image of images) expect(await copy(image, thumbnail(40))).toEqual({ bytes: undefined });
});

test("all widths share one decoding, and an image is known again under any name", async () => {
  const widths = [20, 40, 80];
  const all = (path) => Promise.all(widths.map((width) => copy(pictureFile("png"), resized(width, widths), path)));
  expect((await all("a.png")).map((each) => opened(each).width)).toEqual(widths);
  expect((await all("renamed.png")).map((each) => opened(each).width)).toEqual(widths);
  expect(shrink).toHaveBeenCalledTimes(1);
  expect(opened(await copy(pictureFile("png", 80, 160), resized(40, widths), "a.png")).height).toBe(80);
});

test.each([
  ["emptied", () => ""],
  ["cut short", (entry) => entry.subarray(0, -5)],
  ["changed", (entry) => entry.fill(0, 80, 90)],
])("a cache entry that is %s is made again", async (_, damage) => {
  const first = await copy(pictureFile("jpg"), resized(40));
  const entry = disk.path(`cache/images-v1/${readdirSync(disk.path("cache/images-v1"))[0]}`);
  writeFileSync(entry, damage(readFileSync(entry)));
  expect(await copy(pictureFile("jpg"), resized(40))).toEqual(first);
  expect(shrink).toHaveBeenCalledTimes(2);
});

test("copies are made where there can be no cache", async () => {
  disk.write("cache", "a file");
  expect(opened(await copy(pictureFile("jpg"), resized(40))).width).toBe(40);
});

test("a JPEG that is cut off gives what is left, and a fault each time", async () => {
  const whole = pictureFile("jpg", 800, 800);
  for (const _ of ["made", "cached"]) {
    const small = await copy(whole.subarray(0, whole.length * 0.8), resized(40), "cut");
    expect([cornersOf(opened(small)).slice(0, 2), small.fault]).toEqual([
      "RG",
      expect.stringMatching(/"cut" is damaged/),
    ]);
  }
  expect(shrink).toHaveBeenCalledTimes(1);
});

test("a JPEG that lacks only its last mark is whole", async () => {
  const small = await copy(pictureFile("jpg").subarray(0, -2), resized(40));
  expect([cornersOf(opened(small)), small.fault]).toEqual(["RGBK", undefined]);
});

test("an image that gives no copy is named, and the next one still works", async () => {
  const failure = (words) => ({ bytes: undefined, fault: expect.stringContaining(words) });
  for (const cut of [pictureFile("webp").subarray(0, 60), pictureFile("png").subarray(0, 100)]) {
    expect(await copy(cut, resized(40), "cut")).toEqual(failure('"cut" is damaged'));
  }
  const vast = pictureFile("png").fill(Buffer.from([0, 1, 0, 0]), 16, 24);
  expect(await copy(vast, thumbnail(40), "vast")).toEqual(failure('"vast" passes the limit of 250 megapixels'));
  vi.mocked(shrink).mockRejectedValueOnce(new Error("Its thread stopped."));
  expect(await copy(pictureFile("png"), resized(40))).toEqual(failure("could not be shrunk"));
  expect(cornersOf(opened(await copy(pictureFile("png"), resized(40))))).toBe("RGBK");
});
