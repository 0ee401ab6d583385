import { existsSync, readFileSync, rmSync, utimesSync } from "node:fs";
import { imageSize } from "image-size";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { sketch } from "../../shared/outline/sketch";
import { scratch } from "../files/scratch.test-support";
import { pictureFile } from "../site/images/pictures.test-support";
import { shrink } from "../site/images/shrink";
import { EXIF, join, pngChunk } from "../site/photos/photos.test-support";
import { Exporter } from "./exporter";

vi.mock("../site/images/shrink", { spy: true });

test("a gallery is exported with its thumbnails, and a damaged image is a problem of its headline", async () => {
  const disk = scratch();
  const png = pictureFile("png", 1600, 800);
  disk.write("site/pics/good.png", png);
  disk.write("site/pics/cut.png", png.subarray(0, 600));
  const [outline, setup] = [sketch("Pics ::type=gallery ::folder=pics"), { name: "a.opml", folder: disk.path("site") }];
  const { written, problems } = await new Exporter().export(outline, setup, disk.path("out"));
  const thumbnails = written.filter((file) => file.includes("thumbnails/"));
  const sizes = thumbnails.map((file) => imageSize(readFileSync(disk.path(`out/${file}`))));
  expect(sizes).toMatchObject([{ width: 1600 }, { width: 480, height: 240 }]);
  expect(problems).toMatchObject([{ trail: ["Pics"], message: expect.stringContaining("pics/cut.png") }]);
});

test("pages with local images and files are rendered again only when those change", async () => {
  const numbers = [0, 1, 2, 3, 4];
  const disk = scratch({ ...Object.fromEntries(numbers.map((n) => [`site/${n}.gif`, "old"])), "site/part.txt": "old" });
  const pages = numbers.map((n) => `P${n} ::type=markdown\n  ![A dot](${n}.gif)`);
  const outline = sketch([...pages, 'Part ::type=html\n  <%include ("part.txt")%>'].join("\n"));
  const exporter = new Exporter();
  async function exportAgain() {
    let rendered = 0;
    const onProgress = ({ phase, total }) => {
      if (phase === "rendering") rendered = total;
    };
    const setup = { name: "site.opml", folder: disk.path("site") };
    const { written, problems } = await exporter.export(outline, setup, disk.path("out"), { onProgress });
    return { rendered, written, problems: problems.length };
  }
  utimesSync(disk.path("site/part.txt"), 1000, 1000);
  expect((await exportAgain()).rendered).toBe(7);
  expect(await exportAgain()).toEqual({ rendered: 0, written: [], problems: 0 });

  disk.write("site/1.gif", "newer");
  expect(await exportAgain()).toEqual({ rendered: 1, written: ["1.gif"], problems: 0 });

  // A copy that keeps the file's size and time, as `cp -p` may.
  disk.write("site/part.txt", "new");
  utimesSync(disk.path("site/part.txt"), 1000, 1000);
  expect(await exportAgain()).toEqual({ rendered: 1, written: ["part.html"], problems: 0 });

  rmSync(disk.path("site/2.gif"));
  expect(await exportAgain()).toMatchObject({ rendered: 1, problems: 1 });
});

describe("the copies of responsive images", () => {
  let disk: ReturnType<typeof scratch>;
  let exporter: Exporter;

  beforeEach(() => {
    disk = scratch({ "site/a.jpg": pictureFile("jpg", 1000, 50), "site/a.png": pictureFile("png", 500, 100) });
    exporter = new Exporter();
    vi.mocked(shrink).mockClear();
  });

  const post = (...images) => `A ::type=markdown\n  ${images.map((image) => `![x](${image})`).join(" ")}`;
  const exported = (outline, folder = "out", options = {}) =>
    exporter.export(sketch(outline), { name: "site.opml", folder: disk.path("site") }, disk.path(folder), options);
  const copiesIn = (files) => files.flatMap((file) => file.split("wedge-assets/images/").slice(1)).sort();
  const heightOf = (copy) => imageSize(readFileSync(disk.path(`out/wedge-assets/images/${copy}`))).height;

  test("are made once, follow their originals, and go with them", async () => {
    const first = await exported(post("a.jpg", "a.png"));
    const [ofJpeg, ofPng] = [
      ["1000/a.jpg.webp", "480/a.jpg.webp", "960/a.jpg.webp"],
      ["480/a.png.webp", "500/a.png.webp"],
    ];
    expect([copiesIn(first.written), first.problems]).toEqual([[...ofJpeg, ...ofPng].sort(), []]);
    expect([heightOf("480/a.jpg.webp"), heightOf("480/a.png.webp")]).toEqual([24, 96]);

    utimesSync(disk.path("site/a.jpg"), 1000, 1000);
    exporter = new Exporter();
    expect(copiesIn((await exported(post("a.jpg", "a.png"), "elsewhere")).written)).toHaveLength(5);
    expect((await exported(post("a.jpg", "a.png"))).written).toEqual([]);
    expect(shrink).toHaveBeenCalledTimes(2);

    disk.write("site/a.jpg", pictureFile("jpg", 960, 200));
    const { written, removed } = await exported(post("a.jpg"));
    expect([copiesIn(written), copiesIn(removed)]).toEqual([ofJpeg.slice(1), [ofJpeg[0], ...ofPng]]);
    expect([heightOf("480/a.jpg.webp"), disk.read("out/a.html")]).toEqual([
      100,
      expect.stringContaining('width="960"'),
    ]);
  });

  test("are left out with a damaged original that holds a location", async () => {
    const whole = pictureFile("png", 1000, 600);
    disk.write("site/a.png", join(whole.subarray(0, 33), pngChunk("eXIf", EXIF), whole.subarray(33, 200)));
    const { problems, written } = await exported(post("a.png"));
    expect(problems).toMatchObject([{ message: expect.stringContaining('"a.png" is left out') }]);
    expect(written.filter((file) => file.includes("a.png"))).toEqual([]);
  });

  test("leave their names to the author's files", async () => {
    disk.write("site/wedge-assets/images/480/a.png.webp", "mine");
    const { problems } = await exported(`#staticFolder "wedge-assets"\n${post("a.png")}`);
    expect([disk.read("out/wedge-assets/images/480/a.png.webp"), problems]).toEqual(["mine", []]);
  });

  test("are the original itself where it is damaged, with one problem", async () => {
    const cut = pictureFile("png", 1000, 100).subarray(0, 200);
    disk.write("site/a.png", cut);
    const { problems, written } = await exported(post("a.png"));
    expect(problems).toMatchObject([{ trail: ["A"], message: expect.stringContaining('"a.png" is damaged') }]);
    const copies = copiesIn(written).map((copy) => readFileSync(disk.path(`out/wedge-assets/images/${copy}`)));
    expect(copies).toEqual([cut, cut, cut]);
  });

  test("Cancel does not wait for the images under way, starts no more, and writes nothing", async () => {
    vi.stubEnv("WEDGE_THREADS", "1");
    const names = [1, 2, 3, 4, 5].map((n) => `${n}.jpg`);
    for (const [index, name] of names.entries()) disk.write(`site/${name}`, pictureFile("jpg", 480, 10 + index));
    const controller = new AbortController();
    let finish: (result) => void;
    vi.mocked(shrink).mockImplementationOnce(() => {
      controller.abort();
      return new Promise((resolve) => (finish = resolve));
    });
    await expect(exported(post(...names), "out", { signal: controller.signal })).rejects.toThrow("aborted");
    expect(existsSync(disk.path("out"))).toBe(false);
    finish({ copies: undefined, isDamaged: true });
    // This image queues behind all that the cancelled export has left.
    await exported(post("a.jpg"));
    expect(shrink).toHaveBeenCalledTimes(3);
  });
});
