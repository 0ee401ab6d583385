import { readdirSync, statSync, truncateSync } from "node:fs";
import { expect, test } from "vitest";
import { opml, shell } from "./shell.test-support";

const FOLDER = `cache/code-${process.version}-${process.arch}`;
const RENDERED = { status: 0, stdout: expect.stringContaining("hello"), stderr: "" };

function site(files = {}) {
  const folder = shell({ "site.opml": opml("index ::type=html\n  hello"), ...files });
  const entries = () => readdirSync(folder.path(FOLDER)).map((name) => folder.path(`${FOLDER}/${name}`));
  return { entries, render: () => folder.run("WEDGE_CACHE_DIR=cache wedge render site.opml") };
}

test("compiled code is stored once, in place of an older build's", () => {
  const { render, entries } = site({ [`${FOLDER}/older-12345678.cjs`]: "older" });
  const identities = () => entries().map((entry) => statSync(entry).ino);
  render();
  const first = identities();
  expect(entries().join()).toContain("program-");
  expect(entries().join()).not.toContain("older");
  expect([render(), identities()]).toEqual([RENDERED, first]);
});

test("a damaged entry is made again", () => {
  const { render, entries } = site();
  render();
  for (const entry of entries()) truncateSync(entry, 100);
  expect(render()).toEqual(RENDERED);
  expect(entries().filter((entry) => statSync(entry).size === 100)).toEqual([]);
});

test("a cache that cannot be written does no harm", () => {
  expect(site({ cache: "a file" }).render()).toEqual(RENDERED);
});
