import { mkdirSync } from "node:fs";
import { expect, test } from "vitest";
import { writeOpml } from "../../shared/formats/opml/write";
import { sketch } from "../../shared/outline/sketch";
import { Exporter } from "../export/exporter";
import { scratch } from "../files/scratch.test-support";
import { cacheFolderFor, isPublished, rememberPublished, versionOf } from "./last-published";

const SITE = `
  #staticFolder "files"
  Tea ::type=markdown
    ![Cup](cup.svg)
    A note ::isComment=true
  Plan ::type=markdown ::draft=true
    Secret.
  More ::type=include ::url=more.opml`;
const SETTINGS = { publish: "netlify://tea" };

async function published() {
  const more = writeOpml(sketch("Milk ::type=markdown"));
  const disk = scratch({
    "site/site.opml": "",
    "site/cup.svg": "<svg/>",
    "site/files/a.txt": "A",
    "site/more.opml": more,
  });
  const setup = { name: "site.opml", folder: disk.path("site"), settings: {} };
  const [cache, read] = [cacheFolderFor(setup, SETTINGS), new Set()];
  await new Exporter().export(sketch(SITE), setup, disk.path("out"), { onRead: (path) => read.add(path) });
  mkdirSync(cache, { recursive: true });
  await rememberPublished(SETTINGS, versionOf(sketch(SITE), setup, [...read]));
  return { ...disk, setup, is: (text = SITE, head = {}) => isPublished(sketch(text, head), setup, SETTINGS) };
}

test("what no visitor can see is no change", async () => {
  const { is, write } = await published();
  write("site/site.opml", "Saved again.");
  write("site/unused.txt", "Not in the site.");
  expect(is(SITE.replace("Secret.", "Other.").replace("A note", "More notes"), { dateModified: "now" })).toBe(true);
});

test("a change of words, privacy, structure, the head, the settings or the host is one", async () => {
  const { is, setup } = await published();
  expect(is(SITE.replace("Cup", "Mug"))).toBe(false);
  expect(is(SITE.replace(" ::draft=true", ""))).toBe(false);
  expect(is(SITE.replace("    ![", "  !["))).toBe(false);
  expect(is(SITE, { title: "New" })).toBe(false);
  expect(isPublished(sketch(SITE), { ...setup, settings: { siteUrl: "https://example.com/" } }, SETTINGS)).toBe(false);
  expect(isPublished(sketch(SITE), setup, { publish: "netlify://other" })).toBe(false);
});

test.each(["cup.svg", "files/a.txt", "files/new.txt", "more.opml"])("writing %s is a change", async (file) => {
  const { is, write } = await published();
  expect(is()).toBe(true);
  write(`site/${file}`, "Something else.");
  expect(is()).toBe(false);
});
