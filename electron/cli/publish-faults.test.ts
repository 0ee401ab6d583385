/** What is particular to each kind of host: logging in, and the faults that each can have. */
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, mkdirSync, readFileSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { startFtpServer } from "../deploy/test-hosts/ftp.test-support";
import { newGitSiteAt, startGitServer } from "../deploy/test-hosts/git.test-support";
import { startNetlifyStandIn } from "../deploy/test-hosts/netlify.test-support";
import { startS3Server } from "../deploy/test-hosts/s3.test-support";
import { startSshServer } from "../deploy/test-hosts/ssh.test-support";
import { HAS_SERVERS, pages, running, writer } from "./publishing.test-support";

const WRONG = { WEDGE_PUBLISH_SECRET: "not-the-secret" };
const NO_SECRET = { WEDGE_PUBLISH_SECRET: undefined };
const BRISK = { WEDGE_PUBLISH_TIMEOUT: "3" };
const OTHER_KEY = `SHA256:${"A".repeat(43)}`;

/** A server for one test. */
async function briefly(starting) {
  const server = await starting;
  onTestFinished(server.stop);
  return server;
}

describe.skipIf(!HAS_SERVERS).each([
  ["SFTP", startSshServer],
  ["FTPS", startFtpServer],
])("a folder over %s", (_kind, start) => {
  const server = running(start);

  test("a wrong password is named as the cause, and is neither shown nor logged", async () => {
    const kim = writer(await server().newSite());
    expect(await kim.failure(["--verbose", "--log-file", "../log"], WRONG)).toMatch(/refused the password\. Check it/);
    expect(kim.read("log")).not.toContain("not-the-secret");
    expect(await kim.failure([], NO_SECRET)).toMatch(/needs the password\. Set WEDGE_PUBLISH_SECRET/);
  });

  test("a missing folder is made only with --force, and /~/ is the home folder", async () => {
    const site = await server().newSite();
    const kim = writer(site);
    kim.setProfile({ publish: site.profile.publish.replace(server().home, "/~").concat("/new folder/www") });
    expect(await kim.failure()).toContain(`There is no folder ${site.folder}/new folder/www`);
    await kim.publish(["--force", "--dry-run"]);
    expect(existsSync(join(site.folder, "new folder"))).toBe(false);
    await kim.publish(["--force"]);
    expect([...(await site.files()).keys()]).toContain("new folder/www/tea.html");
  });

  test("a folder that may not be written to is named", async () => {
    const site = await server().newSite();
    chmodSync(site.folder, 0o555);
    expect(await writer(site).failure()).toMatch(new RegExp(`Cannot write to ${site.folder} on .*permission`));
  });

  test("a link at the far end is never followed, and a folder that is emptied goes", async () => {
    const [site, elsewhere] = [await server().newSite(), await server().newSite()];
    const kim = writer(site, `#staticFolder "files"\n${pages({ tea: "Hot." })}`);
    kim.write("site/files/a.txt", "A.");
    symlinkSync(elsewhere.folder, join(site.folder, "files"));
    expect(await kim.failure()).toContain("did not put there: files.");
    await kim.publish(["--force"]);
    expect((await elsewhere.files()).size).toBe(0);
    await kim.expectPublished();
    kim.setOutline(pages({ tea: "Hot." }));
    await kim.publish();
    expect(existsSync(join(site.folder, "files"))).toBe(false);
  });

  test.each([100_000, 5_000_000])(
    "a full disk is named for a file of %i bytes, and the site stays whole",
    async (size) => {
      const site = await (await briefly(start({ maxFileBytes: 80_000 }))).newSite();
      const kim = writer(site);
      await kim.publish();
      const before = String((await site.files()).get("tea.html"));
      kim.setOutline(pages({ tea: "[Large](large.zip)" }));
      kim.write("site/large.zip", Buffer.alloc(size));
      expect(await kim.failure([], BRISK)).toMatch(/large\.zip.* disk .*full/);
      expect(String((await site.files()).get("tea.html"))).toBe(before);
      kim.setOutline(pages({ tea: "Smaller." }));
      await kim.publish();
      await kim.expectPublished();
    },
  );
});

describe.skipIf(!HAS_SERVERS)("SSH", () => {
  const server = running(startSshServer);

  async function gitSite() {
    const { folder, relay, profile } = await server().newSite();
    const publish = profile.publish.replace("sftp:", "git+ssh:");
    return { ...(await newGitSiteAt(folder)), relay, profile: { ...profile, publish, key: server().keyFile }, env: {} };
  }

  test.each([
    ["SFTP", () => server().newSite()],
    ["git", gitSite],
  ])("for %s an unknown host key is shown, and a changed one is refused even with --force", async (_kind, newSite) => {
    const site = await newSite();
    const kim = writer(site);
    kim.setProfile({ hostKey: undefined });
    expect(await kim.failure()).toContain(`hostKey = ${server().hostKey}`);
    kim.setProfile({ hostKey: OTHER_KEY });
    expect(await kim.failure(["--force"])).toContain(`has changed, to ${server().hostKey}`);
    expect((await site.files()).size).toBe(0);
  });

  test("known_hosts vouches for a host, by any type of key and with hashed names", async () => {
    const site = await server().newSite();
    const kim = writer(site);
    kim.setProfile({ hostKey: undefined });
    kim.write("home/.ssh/known_hosts", `${server().knownHostsLine(site.relay.port, "rsa")}\n`);
    execFileSync("ssh-keygen", ["-q", "-H", "-f", kim.path("home/.ssh/known_hosts")], { stdio: "ignore" });
    await kim.publish();

    const another = readFileSync(`${server().keyFile}.pub`, "utf8");
    kim.write("home/.ssh/known_hosts", `${kim.read("home/.ssh/known_hosts")}[127.0.0.1]:${site.relay.port} ${another}`);
    expect(await kim.failure()).toContain("has changed");
  });

  test("a key logs in, with its passphrase or from the agent, and a passphrase is never tried as a password", async () => {
    const kim = writer(await server().newSite());
    kim.write("home/my key", readFileSync(server().keyFile));
    kim.setProfile({ key: "~/my key" });
    await kim.publish([], NO_SECRET);

    kim.setProfile({ key: server().lockedKeyFile });
    expect(await kim.failure([], NO_SECRET)).toContain("needs the key's passphrase");
    expect(await kim.failure([], { WEDGE_PUBLISH_SECRET: server().password })).toContain("not the passphrase");
    await kim.publish([], { WEDGE_PUBLISH_SECRET: server().passphrase });

    kim.setProfile({ key: `${server().keyFile}.pub` });
    expect(await kim.failure()).toContain("is not a private key");

    const SSH_AUTH_SOCK = kim.path("agent");
    const agent = spawn("ssh-agent", ["-D", "-a", SSH_AUTH_SOCK]);
    onTestFinished(() => void agent.kill());
    await once(agent.stdout, "data");
    execFileSync("ssh-add", ["-q", server().keyFile], { env: { ...process.env, SSH_AUTH_SOCK } });
    kim.setProfile();
    await kim.publish([], { ...NO_SECRET, SSH_AUTH_SOCK });
  });

  test("a file that was edited on the host to the same size is sent again", async () => {
    const site = await server().newSite();
    const kim = writer(site);
    await kim.publish();
    await site.put("tea.html", String((await site.files()).get("tea.html")).replace("Hot.", "Hit."));
    const later = new Date(Date.now() + 5000);
    utimesSync(join(site.folder, "tea.html"), later, later);
    await kim.publish();
    await kim.expectPublished();
  });

  test("nothing in a git profile reaches a shell", async () => {
    const kim = writer(await gitSite());
    const key = "a `touch ran` '; touch ran #";
    kim.write(`site/${key}`, readFileSync(server().keyFile));
    chmodSync(kim.path(`site/${key}`), 0o600);
    kim.setProfile({ key });
    await kim.publish();
    expect(existsSync(kim.path("site/ran"))).toBe(false);
  });
});

describe.skipIf(!HAS_SERVERS)("FTP", () => {
  test("a certificate that nobody vouches for, or that is for another name, stops the login", async () => {
    const site = await (await briefly(startFtpServer())).newSite();
    const kim = writer(site);
    expect(await kim.failure([], { NODE_EXTRA_CA_CERTS: undefined })).toMatch(
      /certificate .* not signed by an authority/,
    );
    kim.setProfile({ publish: site.profile.publish.replace("127.0.0.1", "localhost") });
    expect(await kim.failure()).toMatch(/certificate .* is for another name/);
  });

  test("a server without TLS gets the password only with insecure = yes", async () => {
    const site = await (await briefly(startFtpServer({ tls: false }))).newSite();
    const kim = writer(site);
    kim.setProfile({ publish: site.profile.publish.replace("ftp:", "ftps:"), insecure: "yes" });
    expect(await kim.failure()).toContain("does not offer FTP with TLS, so the password was not sent");
    kim.setProfile({ insecure: undefined });
    expect(await kim.failure()).toContain("insecure = yes");
    kim.setProfile({ insecure: "yes" });
    await kim.publish();
    await kim.expectPublished();
  });
});

describe.skipIf(!HAS_SERVERS)("git over HTTPS", () => {
  const server = running(startGitServer);

  function addHook(site, name, script) {
    mkdirSync(join(site.folder, "hooks"), { recursive: true });
    writeFileSync(join(site.folder, "hooks", name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }

  test("the branch gets .nojekyll, keeps CNAME and its history, and passes git's own check", async () => {
    const site = await server().newSite();
    const kim = writer(site);
    await kim.publish();
    await site.put("CNAME", "tea.test\n");
    kim.setOutline(pages({ coffee: "Black." }));
    await kim.publish(["--force"]);
    await kim.publish();
    await kim.expectPublished({ CNAME: "tea.test\n" });
    expect((await site.files()).get(".nojekyll")).toHaveLength(0);
    expect((await site.git("log", "--format=%an", "gh-pages")).split("\n")).toEqual([
      "Wedge",
      "Somebody Else",
      "Wedge",
    ]);
    expect(await site.git("fsck", "--strict", "--no-dangling")).toBe("");
    expect(Object.values(kim.tree("cache")).filter((text) => text.includes(server().token))).toEqual([]);
  });

  test("a wrong token, a missing repository and a bad certificate are each named", async () => {
    const site = await server().newSite();
    const kim = writer(site);
    expect(await kim.failure([], WRONG)).toMatch(/refused the access token\. It must be allowed to write/);
    expect(await kim.failure([], { NODE_EXTRA_CA_CERTS: undefined })).toMatch(/certificate .* not signed/);
    kim.setProfile({ branch: server().token });
    expect(await kim.failure()).toContain("The branch's name holds your token");
    kim.setProfile({ publish: site.profile.publish.replace(".git", "-gone.git") });
    expect(await kim.failure()).toMatch(/There is no repository https:.*-gone\.git/);
  });

  test("a branch that was rewritten or deleted is published to afresh", async () => {
    const site = await server().newSite();
    const kim = writer(site);
    await kim.publish();
    await site.git("update-ref", "-d", "refs/heads/gh-pages");
    await site.put("theirs.txt", "Theirs.");
    await site.git("gc", "--quiet", "--prune=now");
    await kim.publish();
    await kim.expectPublished({ "theirs.txt": "Theirs." });
    await site.git("update-ref", "-d", "refs/heads/gh-pages");
    await site.git("gc", "--quiet", "--prune=now");
    await kim.publish();
    await kim.expectPublished();
    expect(await site.git("rev-list", "--count", "gh-pages")).toBe("1");
  });

  test("a rejected push gives the server's reason", async () => {
    const site = await server().newSite();
    addHook(site, "pre-receive", "echo 'The branch is locked.'; exit 1");
    expect(await writer(site).failure()).toMatch(/rejected the push to gh-pages.* protected.*The branch is locked\./);
  });

  test("a commit that somebody pushes meanwhile is built on, not replaced", async () => {
    const site = await server().newSite();
    const kim = writer(site);
    await kim.publish();
    const first = await site.git("rev-parse", "gh-pages");
    await site.put("theirs.txt", "Theirs.");
    const theirs = await site.git("rev-parse", "gh-pages");
    await site.git("update-ref", "refs/heads/gh-pages", first);
    addHook(
      site,
      "pre-receive",
      `rm "$0"; env -i PATH="$PATH" git --git-dir=. update-ref refs/heads/gh-pages ${theirs}`,
    );
    kim.setOutline(pages({ tea: "Cold." }));
    expect((await kim.publish([], BRISK)).stderr).toContain("Somebody else pushed");
    await kim.expectPublished({ "theirs.txt": "Theirs." });
  });
});

describe.skipIf(!HAS_SERVERS)("S3", () => {
  const server = running(startS3Server);

  test("files get their media types and cache headers", async () => {
    const site = await server().newSite();
    const kim = writer(site, pages({ tea: "![A](a.svg)" }));
    kim.write("site/a.svg", "<svg/>");
    await kim.publish();
    expect(await site.headersOf("tea.html")).toMatchObject({
      "content-type": "text/html; charset=utf-8",
      "cache-control": "public, max-age=0, must-revalidate",
    });
    expect(await site.headersOf("a.svg")).toMatchObject({
      "content-type": expect.stringMatching(/^image\/svg\+xml/),
      "cache-control": "public, max-age=3600",
    });
  });

  test("the key may be in the address, and a wrong secret, key or bucket is named", async () => {
    const site = await server().newSite();
    const { AWS_ACCESS_KEY_ID: id, AWS_SECRET_ACCESS_KEY: secret } = site.env;
    const kim = writer({ ...site, env: {} });
    expect(await kim.failure()).toContain("Name the access key");
    kim.setProfile({ publish: site.profile.publish.replace("//", `//${id}@`) });
    await kim.publish([], { WEDGE_PUBLISH_SECRET: secret });
    expect(await kim.failure([], WRONG)).toContain("refused the secret access key");
    kim.setProfile();
    expect(await kim.failure([], { ...site.env, AWS_ACCESS_KEY_ID: "OTHER" })).toContain(
      "does not know that access key",
    );
    kim.setProfile({ publish: "s3://no-such-bucket/site" });
    expect(await kim.failure([], site.env)).toContain("There is no bucket no-such-bucket");
  });
});

describe.skipIf(!HAS_SERVERS)("Netlify", () => {
  const server = running(startNetlifyStandIn);
  async function newSite() {
    const site = await server().newSite();
    onTestFinished(() => expect(site.mismatches).toEqual([]));
    return site;
  }

  test("NETLIFY_AUTH_TOKEN does not go to another endpoint, and a wrong token is named", async () => {
    const site = await newSite();
    const kim = writer(site);
    const message = await kim.failure([], { ...NO_SECRET, NETLIFY_AUTH_TOKEN: site.env.WEDGE_PUBLISH_SECRET });
    expect(message).toContain("needs the access token");
    expect(site.requests).toEqual([]);
    expect(await kim.failure([], WRONG)).toContain("refused the access token");
  });

  test("a busy service is asked again no sooner than it says, and is given up in the end", async () => {
    const site = await newSite();
    const kim = writer(site);
    site.failNext(1, 429, { "Retry-After": "2" });
    expect((await kim.publish([], BRISK)).stderr).toContain("is limiting requests (429). Trying again in 2 s.");
    expect(site.requests[1].time - site.requests[0].time).toBeGreaterThanOrEqual(1990);
    site.failNext(1, 429, { "Retry-After": "3600" });
    expect(await kim.failure()).toContain("Publish again in 60 minutes.");
    site.failNext(5, 503);
    expect(await kim.failure([], BRISK)).toContain("has a fault (503). Publish again later.");
  });

  test("a missing site is created with --force, and its address is shown", async () => {
    const site = await newSite();
    site.exists = false;
    const kim = writer(site);
    kim.setProfile({ publish: `netlify://${site.name}` });
    expect(await kim.failure()).toContain(`has no site ${site.name}`);
    await kim.publish(["--force"]);
    await kim.expectPublished();
    expect((await kim.publish()).stdout).toMatch(/The site is at http:\/\/127\.0\.0\.1:\d+\/live\/$/m);
  });

  test("the record is read from the live site, without the token, if the API does not give it", async () => {
    const site = await newSite();
    site.servesRawFiles = false;
    const kim = writer(site, pages({ tea: "Hot.", coffee: "Black." }));
    await kim.publish();
    kim.setOutline(pages({ tea: "Cold." }));
    await kim.publish();
    await kim.expectPublished();
    const visits = site.requests.filter(({ path }) => path.startsWith("/live/"));
    expect(visits.map(({ authorization }) => authorization)).toEqual([undefined]);
  });
});
