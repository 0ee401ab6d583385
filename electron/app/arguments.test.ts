import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { filesAmong } from "./arguments";

test("switches and the app's own folder are not files", () => {
  const args = ["--no-sandbox", "/wedge", "a.opml", "--remote-debugging-port=9222"];
  expect(filesAmong(args, { hasAppFolder: true })).toEqual([resolve("a.opml")]);
});

test("a desktop may name a file by its URL", () => {
  expect(filesAmong([pathToFileURL("my site.opml").href], {})).toEqual([resolve("my site.opml")]);
});
