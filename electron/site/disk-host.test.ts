import { linkSync, symlinkSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { scratch } from "../files/scratch.test-support";
import { readAsset } from "./assets";
import { createDiskHost } from "./disk-host";

function site(files = {}) {
  const disk = scratch({
    "outside.txt": "outside",
    "site-two/near.txt": "a neighbour whose name starts alike",
    "site/site.opml": "<opml/>",
    "site/notes/a.txt": "inside",
    "site/.env": "hidden",
    "site/.git/config": "hidden",
    ...files,
  });
  const link = (name, target) => symlinkSync(disk.path(target), disk.path(`site/${name}`));
  return { disk, link, host: createDiskHost({ name: "site.opml", folder: disk.path("site") }) };
}

function expectOffLimits(host, path, cause) {
  expect(host.stat(path)).toBeUndefined();
  expect(() => host.readFile(path)).toThrow(cause);
  expect(() => host.locate(path)).toThrow(cause);
}

test("files in the outline's folder can be read, also through a link", () => {
  const { host, link } = site();
  link("short.txt", "site/notes/a.txt");
  for (const path of ["notes/a.txt", "./notes/../notes/a.txt", "short.txt"]) {
    expect(String(host.readFile(path))).toBe("inside");
    expect(host.stat(path)).toMatchObject({ kind: "file", size: 6 });
  }
  expect(host.stat("notes")?.kind).toBe("folder");
});

test("the outline's folder may itself be reached through a link", () => {
  const { disk } = site();
  symlinkSync(disk.path("site"), disk.path("alias"));
  expect(createDiskHost({ name: "site.opml", folder: disk.path("alias") }).stat("notes/a.txt")).toBeDefined();
});

test("nothing outside the folder can be read", () => {
  const { host, link, disk } = site();
  link("leak.txt", "outside.txt");
  link("next", "site-two");
  for (const path of [
    "../outside.txt",
    "notes/../../outside.txt",
    "leak.txt",
    "next/near.txt",
    disk.path("outside.txt"),
  ]) {
    expectOffLimits(host, path, "outside the outline's folder");
  }
  expect(host.list("next")).toEqual([]);
});

test("dotfiles cannot be read, by name or through a link", () => {
  const { host, link } = site();
  link("env.txt", "site/.env");
  for (const path of [".env", ".git/config", "env.txt"]) expectOffLimits(host, path, "dot");
});

test("the settings file cannot be read under any name", () => {
  const { host, link, disk } = site({ "site/wedge.ini": "x", "site/notes/WEDGE.INI": "x", "site/wedge.ini~": "x" });
  link("soft.txt", "site/wedge.ini");
  linkSync(disk.path("site/wedge.ini"), disk.path("site/hard.txt"));
  for (const path of [
    "wedge.ini",
    "wedge.ini/",
    "notes/WEDGE.INI",
    "wedge.ini~",
    "wedge.ini.",
    "soft.txt",
    "hard.txt",
  ]) {
    expectOffLimits(host, path, "settings file");
  }
});

test("the file that the settings file links to is off limits too", () => {
  const { host, link } = site({ "site/real-settings.txt": "x" });
  link("wedge.ini", "site/real-settings.txt");
  expectOffLimits(host, "real-settings.txt", "settings file");
});

test("a listing is sorted, and leaves out what is off limits and links that loop", () => {
  const { host, link } = site({ "site/wedge.ini": "x", "site/b.txt": "" });
  link("leak.txt", "outside.txt");
  link("notes/up", "site");
  expect(host.list("")).toEqual(["b.txt", "notes", "site.opml"]);
  expect(host.list("notes")).toEqual(["a.txt"]);
});

test("a failure names the cause and no local path", () => {
  const { host, disk } = site();
  expect(() => host.readFile("gone.txt")).toThrow('Cannot read "gone.txt". The file or its folder does not exist.');
  for (const path of ["gone.txt", "notes", "notes/a.txt/b", "x".repeat(300), "a\0b"]) {
    expect(() => host.readFile(path)).toThrow(
      expect.objectContaining({ message: expect.not.stringContaining(disk.path()) }),
    );
  }
});

test("the outline can be read but not published, since it holds its comments", async () => {
  const { host } = site();
  expect(String(host.readFile("site.opml"))).toBe("<opml/>");
  await expect(readAsset({ kind: "file", path: "site.opml" }, host)).rejects.toThrow("#publishSource");
});

test("a library's file cannot lie outside the libraries", async () => {
  await expect(readAsset({ kind: "vendor", path: "../assets.ts" }, site().host)).rejects.toThrow("bundled library");
});

test("an untitled outline can read no file", () => {
  expectOffLimits(createDiskHost({ name: "Untitled" }), "package.json", "Save the outline first");
});

test("SOURCE_DATE_EPOCH fixes the clock, and a bad one is refused", () => {
  const { host } = site();
  vi.stubEnv("SOURCE_DATE_EPOCH", "86400");
  expect(host.now().toISOString()).toBe("1970-01-02T00:00:00.000Z");
  vi.stubEnv("SOURCE_DATE_EPOCH", "yesterday");
  expect(() => host.now()).toThrow("whole number of seconds");
});
