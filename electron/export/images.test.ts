import { readFileSync, rmSync, utimesSync } from "node:fs";
import { imageSize } from "image-size";
import { expect, test } from "vitest";
import { sketch } from "../../shared/outline/sketch";
import { scratch } from "../files/scratch.test-support";
import { pictureFile } from "../site/images/pictures.test-support";
import { Exporter } from "./exporter";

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
