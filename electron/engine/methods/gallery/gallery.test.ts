import { describe, expect, it } from "vitest";
import { sketch } from "../../../../shared/outline/sketch";
import { openSite } from "../../site";
import { exportOf, memoryHost, messagesOf, pageOf, siteOf } from "../../site.test-support";

const svg = (width, height) => `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"/>`;
const files = {
  "pics/10-old_harbour.svg": svg(960, 480),
  "pics/2 dawn.svg": svg(100, 200),
  "pics/index.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
  "pics/notes.txt": "no image",
};
const OUTLINE =
  "Trip ::type=gallery ::folder=pics\n  We went west.\n  2 Dawn.svg ::title=First light ::alt=A red sky\n    At five.";

describe("a gallery", () => {
  it("shows a thumbnail of each image, in proportion and in the order of their numbers", async () => {
    const { body, assets, problems } = await pageOf(OUTLINE, "/trip", { files });
    expect(
      [...body.matchAll(/<a href="(trip\/[^"]*)"><img [^>]*alt="(.*?)" width="(\d+)" height="(\d+)"/g)].map((match) =>
        match.slice(1),
      ),
    ).toEqual([
      ["trip/2-dawn.html", "A red sky", "100", "200"],
      ["trip/10-old_harbour.html", "Old harbour", "480", "240"],
      ["trip/index-2.html", "Index", "480", "360"],
    ]);
    expect(assets).toContainEqual({
      file: "wedge-assets/thumbnails/480/pics/2 dawn.svg",
      source: { kind: "thumbnail", path: "pics/2 dawn.svg", size: 480 },
    });
    expect([body.includes("We went west."), body.includes("At five."), problems]).toEqual([true, false, []]);
  });

  it("has a page for each image, with its caption and its neighbours", async () => {
    const pages = await exportOf(OUTLINE, { files });
    expect(pages["trip/2-dawn.html"].body).toMatch(
      /<title>First light.*src="..\/pics\/2%20dawn.svg".*At five\..*1 \/ 3/s,
    );
    expect(pages["trip/2-dawn.html"].body).not.toContain('rel="prev"');
    expect(pages["trip/10-old_harbour.html"].body).toMatch(
      /rel="prev" href="2-dawn.html".*First light.*rel="next" href="index-2.html"/,
    );
    expect(await siteOf(OUTLINE, { files }).check()).toEqual([]);
  });

  it("gives a sideways photograph its upright size", async () => {
    const exif = "457869660000 4d4d002a00000008 0001 011200030000000100060000 00000000";
    const jpeg = Buffer.from(`ffd8 ffe10022${exif} ffc0000b08 0032 0064 01011100 ffd9`.replaceAll(" ", ""), "hex");
    const host = { ...memoryHost({ files: { "pics/a.jpg": "" } }), readFile: () => jpeg };
    expect((await pageOf(OUTLINE, "/trip", { host })).body).toContain('width="50" height="100"');
  });

  it("leaves out an unreadable image, with a problem", async () => {
    const pages = await exportOf(OUTLINE, { files: { ...files, "pics/bad.jpg": "text" } });
    expect(messagesOf(pages["trip.html"])).toEqual([expect.stringContaining('"pics/bad.jpg" cannot be read')]);
    expect(Object.keys(pages).filter((file) => file.startsWith("trip/"))).toHaveLength(3);
  });

  it.each([
    ["", "names no folder"],
    [" ::folder=gone", 'no folder "gone"'],
    [" ::folder=docs", "has no images"],
    [" ::folder=pics ::thumbnailSize=big", "not a thumbnail size"],
  ])("with%j is a problem", async (attributes, cause) => {
    const page = await pageOf(`a ::type=gallery${attributes}`, "/a", { files: { ...files, "docs/a.txt": "" } });
    expect(messagesOf(page)).toEqual([expect.stringContaining(cause)]);
  });

  it("follows its folder although the outline is unchanged", async () => {
    const changing = { ...files };
    const [outline, options] = [sketch(OUTLINE), { name: "site.opml", host: memoryHost({ files: changing }) }];
    const earlier = openSite(outline, options);
    expect(await earlier.render("/trip/new.html")).toBeUndefined();
    changing["pics/new.svg"] = svg(1, 1);
    expect((await openSite(outline, options, earlier).planExport()).files).toContain("trip/new.html");
  });

  it("costs another page no look at its folder", async () => {
    const host = { ...memoryHost({ files }), list: () => expect.unreachable() };
    expect((await pageOf(`${OUTLINE}\na ::type=markdown\n  [trip](/trip)`, "/a", { host })).problems).toEqual([]);
  });
});
