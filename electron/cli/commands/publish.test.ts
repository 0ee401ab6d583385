import { existsSync, symlinkSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { newGitSiteAt } from "../../deploy/test-hosts/git.test-support";
import { startSshServer } from "../../deploy/test-hosts/ssh.test-support";
import { scratch } from "../../files/scratch.test-support";
import { HAS_SERVERS, pages, running, writer } from "../publishing.test-support";
import { BUILT_COMMAND, opml, shell } from "../shell.test-support";

const addressOf = (folder) => `git+${pathToFileURL(folder)}`;

async function repository() {
  const site = await newGitSiteAt(scratch().path("remote site.git"));
  return { ...site, profile: { publish: addressOf(site.folder) }, env: {} };
}

describe("the profile", () => {
  const site = (ini) => shell({ "site.opml": opml(pages({ tea: "Hot." })), "wedge.ini": ini });

  test("must say where to publish, and must be named if several do", () => {
    expect(site("").run("wedge publish site.opml")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("No profile in wedge.ini says where to publish."),
    });
    const { run } = site(
      "[profiles]\n[[a]]\npublish = netlify://a\n[[b]]\npublish = netlify://b\n[[c]]\ntarget = out\n",
    );
    expect(run("wedge publish site.opml")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--profile: a, b."),
    });
    expect(run("wedge publish site.opml --profile c").stderr).toContain('The profile "c" in wedge.ini does not say');
    expect(run("wedge export site.opml --profile a").status).toBe(2);
  });

  test("cannot name its branch after a #, nor hold a password", () => {
    const withBranch = site("[profiles]\n[[live]]\npublish = git+https://127.0.0.1:1/site.git#main\n");
    expect(withBranch.run("wedge publish site.opml").stderr).toMatch(/line 3.*branch = main/);
    const { status, stderr } = site("[profiles]\n[[live]]\npublish = sftp://kim:hunter2@127.0.0.1:1/www\n").run(
      "wedge publish site.opml --verbose",
    );
    expect([status, stderr]).toEqual([1, expect.stringContaining("holds a password")]);
    expect(stderr).not.toContain("hunter2");
  });
});

describe.skipIf(!HAS_SERVERS)("to a repository on this machine", () => {
  test("nothing private is sent, the profile's values apply, and a page that becomes a draft goes", async () => {
    const site = await repository();
    const kim = writer(site, `${pages({ tea: "Hot.", plan: "Secret plan." })}\n  Aside ::isComment=true`);
    kim.write("site/wedge.ini", `${kim.read("site/wedge.ini")}[[[values]]]\nsiteUrl = https://kim.example.com/blog\n`);
    expect((await kim.publish()).stdout).toContain("The site is at https://kim.example.com/blog/");
    expect(String((await site.files()).get("sitemap.xml"))).toContain("https://kim.example.com/blog/plan.html");
    kim.setOutline(pages({ tea: "Hot.", plan: "Secret plan." }).replace("name=plan", "name=plan ::draft=true"));
    await kim.publish();
    await kim.expectPublished();
    expect([...(await site.files())].flat().join()).not.toMatch(/Secret plan|Aside|plan\.html|remote site/);
  });

  test("--strict sends nothing if there is a problem, and an outline that is cut short removes nothing", async () => {
    const site = await repository();
    const kim = writer(site, pages({ tea: "[[Nowhere]]", coffee: "Black." }));
    expect(await kim.failure(["--strict"])).toContain("Nothing was published, because the site has 1 problem.");
    expect((await site.files()).size).toBe(0);
    await kim.publish();
    kim.write("site/site.opml", kim.read("site/site.opml").replace(/<outline text="Page coffee.*/s, ""));
    await kim.publish();
    expect((await site.files()).has("coffee.html")).toBe(true);
  });

  test("a repository inside the outline's folder is refused, by whatever path, and its hooks do not run", async () => {
    const kim = writer(await repository());
    await newGitSiteAt(kim.path("site/inner.git"));
    symlinkSync(kim.path("site/inner.git"), kim.path("link.git"));
    for (const path of ["site/inner.git", "link.git"]) {
      kim.setProfile({ publish: addressOf(kim.path(path)) });
      expect(await kim.failure(["--force"])).toContain("is inside the outline's folder");
    }
    expect(existsSync(kim.path("site/inner.git/refs/heads/gh-pages"))).toBe(false);
  });

  test("two runs at once take turns", async () => {
    const site = await repository();
    const kim = writer(site);
    await Promise.all([kim.publish(), kim.publish()]);
    expect(await site.git("rev-list", "--count", "gh-pages")).toBe("1");
  });
});

describe.skipIf(!HAS_SERVERS)("what is shown", () => {
  const server = running(startSshServer);

  test("a log gets plain lines, and --quiet none", async () => {
    const kim = writer(await server().newSite());
    const { stdout, stderr } = await kim.publish();
    expect(stderr).toMatch(/^Connecting to 127\.0\.0\.1:\d+\nSending: 0 of \d+ files, 0 bytes of \d+ kB$/m);
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]/u);
    expect(await kim.publish(["--quiet"])).toMatchObject({ stdout: "", stderr: "" });
  });

  test("a terminal is asked for the password, again if it is wrong, and gets a line that rewrites itself", async () => {
    const kim = writer(await server().newSite());
    const line = `"${process.execPath}" "${BUILT_COMMAND}" publish site.opml`;
    const { child, ended } = kim.start([], { WEDGE_PUBLISH_SECRET: undefined }, ["script", "-qec", line, "/dev/null"]);
    const typed = ["wrong-one", server().password];
    child.stdout.on(
      "data",
      (text) => String(text).includes("(it is not shown): ") && child.stdin.write(`${typed.shift()}\r`),
    );
    const { status, stdout } = await ended;
    expect([status, typed]).toEqual([0, []]);
    expect(stdout).toContain("refused the password");
    expect(stdout).toContain("\r\x1b[KSending: 0 of");
    expect(stdout).not.toMatch(new RegExp(`wrong-one|${server().password}`));
    await kim.expectPublished();
  });
});
