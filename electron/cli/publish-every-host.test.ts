/** One suite of cases, run by the built command on every kind of host. */
import { createHash } from "node:crypto";
import { rmSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { startFtpServer } from "../deploy/test-hosts/ftp.test-support";
import { newGitSiteAt, startGitServer } from "../deploy/test-hosts/git.test-support";
import { startNetlifyStandIn } from "../deploy/test-hosts/netlify.test-support";
import { startS3Server } from "../deploy/test-hosts/s3.test-support";
import { startSshServer } from "../deploy/test-hosts/ssh.test-support";
import { digestOf } from "../files/digest";
import { HAS_SERVERS, isHousekeeping, pages, running, writer } from "./publishing.test-support";

async function startGitOverSsh() {
  const ssh = await startSshServer();
  async function newSite() {
    const { folder, relay, profile } = await ssh.newSite();
    const publish = profile.publish.replace("sftp:", "git+ssh:");
    return { ...(await newGitSiteAt(folder)), relay, profile: { ...profile, publish, key: ssh.keyFile }, env: {} };
  }
  return { newSite, stop: ssh.stop };
}

const HOSTS = {
  SFTP: startSshServer,
  FTPS: startFtpServer,
  "git over HTTPS": startGitServer,
  "git over SSH": startGitOverSsh,
  S3: startS3Server,
  Netlify: startNetlifyStandIn,
};

/** Bytes that do not compress, and are the same each time. */
const noise = (seed, size) => createHash("shake256", { outputLength: size }).update(String(seed)).digest();
const many = (count, words) => Object.fromEntries(Array.from({ length: count }, (_, index) => [`p${index}`, words]));
const WITH_FILES = '#staticFolder "files"\n';
/** The pauses before new tries are shares of this. */
const BRISK = { WEDGE_PUBLISH_TIMEOUT: "6" };

describe.skipIf(!HAS_SERVERS).each(Object.entries(HOSTS))("%s", (kind, start) => {
  const server = running(start);
  async function newSite() {
    const site = await server().newSite();
    onTestFinished(() => expect(site.mismatches ?? []).toEqual([]));
    return site;
  }

  test("a site arrives whole, whatever its names, and afterwards only what changes is sent", async () => {
    const site = await newSite();
    const kim = writer(site, WITH_FILES + pages({ tea: "Hot.", coffee: "Black." }));
    const names = [
      "two words.txt",
      "чай/茶 葉.txt",
      "é & 100% [a]+{b}'.txt",
      "-rf",
      "deep/a/b/c.txt",
      "Mixed/Case.TXT",
    ];
    for (const name of names) kim.write(`site/files/${name}`, name);
    kim.write("site/files/empty.txt", "");
    kim.write("site/files/large.bin", noise(1, 3_000_000));

    const dry = await kim.publish(["--dry-run"]);
    expect(dry.stdout).toMatch(/^new +tea\.html$/m);
    expect((await site.files()).size).toBe(0);
    await kim.publish();
    await kim.expectPublished();

    const digests = async () => [...(await site.files())].map(([name, bytes]) => [name, digestOf(bytes)]);
    const before = await digests();
    expect((await kim.publish()).stdout).toMatch(/ 0 files sent .* 0 removed/);
    expect(await digests()).toEqual(before);

    kim.setOutline(WITH_FILES + pages({ tea: "Cold." }));
    rmSync(kim.path("site/files/deep"), { recursive: true });
    // Another machine has no cache, and must see the same.
    rmSync(kim.path("cache"), { recursive: true });
    const sentBefore = site.relay.bytesSent;
    const { stderr } = await kim.publish(["--verbose"]);
    expect(stderr).toMatch(/^changed tea\.html$/m);
    expect(stderr).toMatch(/^removed coffee\.html$/m);
    expect(site.relay.bytesSent - sentBefore).toBeLessThan(100_000);
    await kim.expectPublished();
  });

  test("other people's files stay, a missing or edited file is sent again, and only --force replaces", async () => {
    const site = await newSite();
    await site.put("theirs/notes.txt", "Theirs.");
    await site.put("tea.html", "Their tea.");
    const kim = writer(site, pages({ tea: "Hot.", coffee: "Black.", milk: "White.", water: "Clear." }));
    expect(await kim.failure()).toMatch(/Wedge did not put there: tea\.html\. .*--force/);
    expect([...(await site.files()).keys()].sort()).toEqual(["tea.html", "theirs/notes.txt"]);
    await kim.publish(["--force"]);

    await site.remove("coffee.html");
    await site.put("tea.html", "Edited.");
    await site.put("milk.html", "Edited too.");
    kim.setOutline(pages({ tea: "Hot.", coffee: "Black." }));
    expect((await kim.publish()).stderr).toContain("Kept milk.html");
    await kim.expectPublished({ "theirs/notes.txt": "Theirs.", "milk.html": "Edited too." });
    await kim.publish(["--force"]);
    await kim.expectPublished({ "theirs/notes.txt": "Theirs." });
  });

  test("a file becomes a folder, and a folder a file", async () => {
    const kim = writer(await newSite(), WITH_FILES + pages({ tea: "Hot." }));
    kim.write("site/files/one", "A file.");
    kim.write("site/files/two/inner/leaf.txt", "In a folder.");
    await kim.publish();
    rmSync(kim.path("site/files"), { recursive: true });
    kim.write("site/files/one/leaf.txt", "In a folder now.");
    kim.write("site/files/two", "A file now.");
    await kim.publish();
    await kim.expectPublished();
  });

  test("more than 1,000 files are sent, listed and removed", async () => {
    const kim = writer(await newSite(), pages(many(1100, "Words.")));
    await kim.publish();
    await kim.expectPublished();
    kim.setOutline(pages(many(3, "Words.")));
    expect((await kim.publish()).stdout).toContain(" 1,097 removed");
    await kim.expectPublished();
  }, 180_000);

  test("a run that is cut off or killed at seeded points is finished, by itself or by the next", async () => {
    const site = await newSite();
    const kim = writer(site);
    /** Each version replaces, adds and removes pages and files. */
    function writeVersion(version) {
      const picture = `![A](files/v${version}/a.bin)`;
      kim.setOutline(WITH_FILES + pages({ ...many(8, `Version ${version}. ${picture}`), [`only${version}`]: "New." }));
      rmSync(kim.path("site/files"), { recursive: true, force: true });
      kim.write(`site/files/v${version}/a.bin`, noise(version, 70_000));
    }
    await kim.publish();
    writeVersion(0);
    const sentBefore = site.relay.bytesSent;
    await kim.publish();
    const cost = site.relay.bytesSent - sentBefore;

    const shares = fc.sample(fc.noBias(fc.integer({ min: 0, max: 19 })), { seed: kind.length, numRuns: 5 });
    for (const [index, share] of shares.entries()) {
      writeVersion(index + 1);
      // One point in each fifth of the run, short of its very end, whose length varies a little.
      const bytes = Math.round((cost * 0.97 * (index * 20 + share + 1)) / 100);
      const cut = site.relay.cutAfter(bytes).then(() => "cut");
      const { child, ended } = kim.start(["publish", "site.opml"], BRISK);
      expect(await Promise.race([cut, ended]), `at byte ${bytes} of ${cost}`).toBe("cut");
      if (index % 2 === 0) {
        child.kill("SIGKILL");
        await ended;
        await expectNoBrokenPage(site);
        await kim.publish([], BRISK);
      } else {
        const { status, stderr } = await ended;
        expect(status, stderr).toBe(0);
      }
      await kim.expectPublished();
    }
  }, 180_000);

  test("a host that falls silent is given up, and the next run finishes", async () => {
    const site = await newSite();
    const kim = writer(site, WITH_FILES + pages({ tea: "Hot." }));
    kim.write("site/files/large.bin", noise(2, 300_000));
    void site.relay.stallAfter(150_000);
    const message = await kim.failure([], { WEDGE_PUBLISH_TIMEOUT: "0.5" });
    expect(message).toMatch(/127\.0\.0\.1:\d+ gave no answer for 0\.5 s\. Wedge has tried 5 times/);
    site.relay.mend();
    await kim.publish();
    await kim.expectPublished();
  });

  test("the record names no file, and a damaged or hostile one removes nothing", async () => {
    const site = await newSite();
    const kim = writer(site, pages({ tea: "Hot.", hideaway: "Unlisted." }));
    await site.put("theirs.txt", "Theirs.");
    await kim.publish();
    const [name, record] = [...(await site.files())].find(([file]) => isHousekeeping(file) && file.endsWith(".json"));
    for (const word of ["hideaway", "tea", "html", "site.opml", kim.path(), "127.0.0.1"]) {
      expect(String(record)).not.toMatch(new RegExp(`(?<![\\w-])${word}(?![\\w-])`));
    }

    const claims = { "theirs.txt": ["unfinished", ""], "../outside.txt": ["unfinished", ""] };
    await site.put(name, JSON.stringify({ ...JSON.parse(record), files: { ...JSON.parse(record).files, ...claims } }));
    await kim.publish();
    await kim.expectPublished({ "theirs.txt": "Theirs." });

    await site.put(name, record.subarray(0, 60));
    expect((await kim.publish(["--force"])).stderr).toContain("record on the host is damaged");
    await kim.expectPublished({ "theirs.txt": "Theirs." });

    await site.put(name, '{"version": 2}');
    expect(await kim.failure(["--force"])).toContain("A newer Wedge has published this site.");
  });
});

/** Whenever a run stops, every page is whole and has its picture. */
async function expectNoBrokenPage(site) {
  const files = await site.files();
  for (const [name, bytes] of [...files].filter(([name]) => /^p\d+\.html$/.test(name))) {
    expect(String(bytes).trimEnd(), name).toMatch(/<\/html>$/);
    expect(files.get(/files\/v\d+\/a\.bin/.exec(bytes)[0])?.length, name).toBe(70_000);
  }
}
