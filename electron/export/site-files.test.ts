import { expect, test } from "vitest";
import { DiskDigests } from "../files/digest";
import { createDiskHost } from "../site/disk-host";
import { SiteFiles } from "./site-files";

async function gathered(assets, options = {}) {
  const siteFiles = new SiteFiles(createDiskHost({ name: "site.opml" }), new DiskDigests());
  for (const asset of assets) siteFiles.requestAsset(asset);
  await siteFiles.addRequestedAssets(options);
  return siteFiles;
}

test.each(["../a.txt", "a/../../b.txt", "/a.txt", "..\\a.txt", ".git/config", ".wedge-export.json", "a/", ""])(
  "whatever the engine lets through, a site cannot have the file %j",
  async (file) => {
    const { files, faults } = await gathered([{ file, source: { kind: "text", text: "" } }]);
    expect([files.size, faults.length]).toEqual([0, 1]);
  },
);

test("thumbnails show progress, and one that cannot be made is a fault and no failure", async () => {
  const thumbnail = (path) => ({ file: `small/${path}`, source: { kind: "thumbnail", path, size: 40 } });
  const shown = [];
  const onProgress = ({ phase, done, total }) => shown.push(`${phase} ${done}/${total}`);
  const { faults } = await gathered(["a.png", "b.png", "a.png"].map(thumbnail), { onProgress });
  expect(shown).toEqual(["images 0/2", "images 1/2", "images 2/2"]);
  expect(faults.map(({ message }) => message).join()).toMatch(/"a\.png".*"b\.png"/);
});
