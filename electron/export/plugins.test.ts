import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { applyEdit } from "../../shared/outline/edit";
import { sketch } from "../../shared/outline/sketch";
import { scratch } from "../files/scratch.test-support";
import { Exporter } from "./exporter";

const withPlugin = (end) =>
  sketch(`
  One ::type=html
  Two ::type=html
  #plugins
    titles
      start
        state.titles = [];
      page
        state.titles.push (page.title);
      end
        ${end}`);

const SETUP = { name: "site.opml" };

test("a plugin sees every page in order, also in an export that follows one edit", async () => {
  const { path, read } = scratch();
  const outline = withPlugin('site.write ("lists/titles.txt", state.titles.join ());');
  const exporter = new Exporter();
  await exporter.export(outline, SETUP, path("out"));
  expect(read("out/lists/titles.txt")).toMatch(/^(site,)?One,Two$/);
  await exporter.export(
    applyEdit(outline, { kind: "text", path: [1], from: 3, to: 3, insert: "s" }),
    SETUP,
    path("out"),
  );
  expect(read("out/lists/titles.txt")).toMatch(/^(site,)?One,Twos$/);
});

test("a plugin's file is the export's own, and goes when the plugin stops writing it", async () => {
  const { path } = scratch();
  await new Exporter().export(withPlugin('site.write ("a.txt", "a");'), SETUP, path("out"));
  expect((await new Exporter().export(withPlugin("return;"), SETUP, path("out"))).removed).toEqual(["a.txt"]);
});

test.each(["../beside.txt", ".git/config", ".wedge-export.json", "one.html"])(
  "a plugin cannot write %s, and that is a problem",
  async (file) => {
    const { path, tree } = scratch();
    const { problems } = await new Exporter().export(
      withPlugin(`site.write ("${file}", "stray");`),
      SETUP,
      path("out"),
    );
    expect(problems).toMatchObject([{ message: expect.stringContaining(file) }]);
    expect([Object.values(tree("out")).includes("stray"), existsSync(path("beside.txt"))]).toEqual([false, false]);
  },
);
