import { cpSync, readdirSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import manifest from "../package.json";
import { run, withWindowOf } from "./support/command";
import { ROOT } from "./support/electron";
import { expect, test } from "./support/test";

const SITE = `
  Harbour ::type=markdown
    The tide is *out*.
    ![The icon](icon.png)`;
const NOT_SOURCE = new Set([".git", "node_modules", "dist", "release", "test-results"]);

const showsTheSite = (page) => expect(page.getByRole("treeitem").first()).toContainText("Harbour");

async function expectWorkingInstall(scratch, source) {
  scratch.write("package.json", "{}");
  await run(["npm", "install", source, "--prefer-offline", "--no-audit", "--no-fund"], scratch.folder);
  const installed = readdirSync(scratch.path("node_modules/wedge"));
  expect(installed.filter((name) => name !== "README.md").sort()).toEqual(["LICENSE", "dist", "package.json"]);
  const electron = JSON.parse(scratch.read("node_modules/electron/package.json"));
  expect(`^${Number.parseInt(electron.version, 10)}`).toBe(manifest.devDependencies.electron.split(".")[0]);

  const wedge = scratch.path("node_modules/.bin/wedge");
  scratch.outline("site.opml", SITE);
  cpSync(path.join(ROOT, "build/icon.png"), scratch.path("icon.png"));
  const cache = `WEDGE_CACHE_DIR=${scratch.path("cache")}`;
  await run(["env", cache, wedge, "export", "site.opml", "out", "--strict"], scratch.folder);
  expect(scratch.read("out/wedge-assets/images/480/icon.png.webp")).toMatch(/^RIFF/);
  expect(scratch.read("out/harbour.html")).toContain("The tide is <em>out</em>.");
  await withWindowOf([wedge, "site.opml"], scratch, showsTheSite);
}

test.describe.configure({ timeout: 360_000 });

test("npm start opens a file named from where it was typed, and passes switches to Electron", async ({ scratch }) => {
  scratch.outline("site.opml", SITE);
  await withWindowOf(["npm", "--prefix", ROOT, "start", "--", "site.opml"], scratch, showsTheSite);
});

test("the npm tarball installs a wedge that exports a site and opens the app", async ({ scratch }) => {
  await run(["npm", "pack", "--pack-destination", scratch.folder], ROOT);
  await expectWorkingInstall(scratch, `./wedge-${manifest.version}.tgz`);
});

test("a git URL installs a wedge that exports a site and opens the app", async ({ scratch }) => {
  // A repository of its own holds the sources as they are now, committed or not.
  const repository = scratch.path("repository");
  cpSync(ROOT, repository, { recursive: true, filter: (file) => !NOT_SOURCE.has(path.relative(ROOT, file)) });
  const git = (...args) => run(["git", "-c", "user.name=Test", "-c", "user.email=test@localhost", ...args], repository);
  await git("init");
  await git("add", ".");
  await git("commit", "--no-gpg-sign", "--message=Sources");
  await expectWorkingInstall(scratch, `git+${pathToFileURL(repository)}`);
});
