import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test, vi } from "vitest";
import { scratch } from "../files/scratch.test-support";
import { opml, shell } from "./shell.test-support";

const SITE = opml(`
  Blog
    First post ::type=markdown ::created=Mon, 01 Nov 2021 08:00:00 GMT
      Hello.
  Notes ::domain=notes.example.com
    Tea ::type=markdown
      It is hot.`);

/** Runs each command that a page of the manual shows, in order, with the settings that it shows. */
async function follow(page, { run, serve, write }) {
  const text = readFileSync(join(__dirname, "../../docs", page), "utf8");
  for (const [, language, block] of text.matchAll(/^```(sh|ini)\n(.*?)\n```$/gms)) {
    if (language === "ini") write("wedge.ini", block);
    for (const line of language === "sh" ? block.split("\n") : []) {
      if (line.startsWith("wedge serve")) expect((await fetch((await serve(line)).url)).status, line).toBe(200);
      else {
        const { status, stderr } = run(line);
        expect(status, `${line}\n${stderr}`).toBe(0);
      }
    }
  }
}

/** Gives the folder a profile that publishes to a new repository, and returns that repository's path. */
function addRepository({ run, write }) {
  const remote = scratch().path("remote.git");
  run(`git init --bare "${remote}"`);
  write("wedge.ini", `[profiles]\n[[live]]\npublish = git+${pathToFileURL(remote)}\n`);
  return remote;
}

test("the commands in command-line.md work", async () => {
  const folder = shell({ "site.opml": SITE });
  const remote = addRepository(folder);
  await follow("command-line.md", folder);
  expect(folder.run(`git -C "${remote}" show gh-pages:notes/tea.html`).stdout).toContain("It is hot.");
  expect(folder.read("my-notes/site.opml")).toContain("<opml");
  expect(folder.read("first-post.html")).toContain("Hello.");
  expect(folder.read("public-notes/tea.html")).toContain("It is hot.");
  expect(folder.read("notes.opml")).toContain("It is hot.");
});

test("the commands in exporting.md bring the site to a repository and to a server", async () => {
  const folder = shell({ "site.opml": SITE, gitconfig: "[user]\nname = Test\nemail = test@example.com\n" });
  vi.stubEnv("GIT_CONFIG_GLOBAL", folder.path("gitconfig"));
  vi.stubEnv("REPOSITORY", folder.path("remote.git"));
  vi.stubEnv("SERVER", folder.path("server"));
  folder.run("git init --bare remote.git");
  await follow("exporting.md", folder);
  expect(folder.run("git -C remote.git show main:blog/firstPost.html").stdout).toContain("Hello.");
  const served = folder.tree("server");
  expect(served["blog/firstPost.html"]).toContain("Hello.");
  expect(Object.keys(served).filter((file) => file.startsWith("."))).toEqual([".nojekyll"]);
});
