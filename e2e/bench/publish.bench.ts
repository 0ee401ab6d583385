/** Benchmarks of publishing over SFTP, through a relay that delays each direction by 25 ms. */
import { startSshServer } from "../../electron/deploy/test-hosts/ssh.test-support";
import type { FolderSite } from "../../electron/deploy/test-hosts/test-host.test-support";
import { run } from "../support/command";
import { expect, test } from "../support/test";
import { blog } from "./blog";
import { median, millisecondsOf, percentile, report, sideBySide } from "./figure";
import { OPTIONS } from "./options";
import { WEDGE } from "./process";
import { largeBlog } from "./shapes";
import { Typist } from "./typist";

const PAGES = 1000;
const LINK = { delayMilliseconds: 25 };

const profileFor = ({ profile }: FolderSite, key: string) =>
  `[profiles]\n[[live]]\npublish = ${profile.publish}\nhostKey = ${profile.hostKey}\nkey = ${key}\n`;

test("publish", async ({ scratch }) => {
  const server = await startSshServer(LINK);
  const wedge = (...args: string[]) =>
    run(["env", `WEDGE_CACHE_DIR=${scratch.path("cache")}`, ...WEDGE, ...args, "--quiet"], scratch.folder);
  /** The options with which OpenSSH's own programs reach a site. */
  function sshOptions({ relay: { port } }: FolderSite): string[] {
    const knownHosts = scratch.write("known_hosts", server.knownHostsLine(port));
    return ["-Fnone", `-oPort=${port}`, `-oIdentityFile=${server.keyFile}`, `-oUserKnownHostsFile=${knownHosts}`];
  }
  try {
    scratch.outline("site.opml", blog(PAGES));
    await wedge("export", "site.opml", "out");
    let theirs = await server.newSite();
    const [first, sftp] = await sideBySide(
      async () => {
        scratch.write("wedge.ini", profileFor(await server.newSite(), server.keyFile));
        return millisecondsOf(() => wedge("publish", "site.opml"));
      },
      async () => {
        theirs = await server.newSite();
        const batch = scratch.write("batch", `put -r out/. ${theirs.folder}\n`);
        return millisecondsOf(() =>
          run(["sftp", ...sshOptions(theirs), "-q", "-b", batch, "kim@127.0.0.1"], scratch.folder),
        );
      },
    );
    const against = "`sftp put -r`";
    report({
      measure: "First upload of 1,000 pages",
      unit: "ms",
      value: median(first),
      against,
      baseline: median(sftp),
      atMost: 0.1,
    });

    const rsync = () =>
      run(
        [
          "rsync",
          "-rt",
          "--delete",
          "-e",
          ["ssh", ...sshOptions(theirs)].join(" "),
          "out/",
          `kim@127.0.0.1:${theirs.folder}`,
        ],
        scratch.folder,
      );
    await rsync();
    let edits = 0;
    const [again, synced] = await sideBySide(
      () => {
        scratch.outline("site.opml", `${blog(PAGES)}\n    Edit ${++edits}.`);
        return millisecondsOf(() => wedge("publish", "site.opml"));
      },
      () => millisecondsOf(() => wedge("export", "site.opml", "out").then(rsync)),
    );
    report({
      measure: "Publishing one edit of them",
      unit: "ms",
      value: median(again),
      against: "an export and `rsync`",
      baseline: median(synced),
      atMost: 2,
    });
  } finally {
    await server.stop();
  }
});

test("uploading", async ({ scratch }) => {
  const server = await startSshServer(LINK);
  const p95 = async (typist: Typist) => percentile(await typist.type(OPTIONS.keys), 0.95);
  async function whileUploading(typist: Typist): Promise<number> {
    const { page } = typist.app;
    const press = (name: string) =>
      page.getByRole("dialog").getByRole("button", { name, exact: true }).click({ timeout: 120_000 });
    scratch.write(typist.file.replace(/[^/]*$/, "wedge.ini"), profileFor(await server.newSite(), server.keyFile));
    await typist.app.menu("publish");
    for (const name of ["Yes, It Is Mine", "Publish"]) await press(name);
    await expect(page.getByRole("progressbar", { name: "Sending" })).toBeVisible({ timeout: 60_000 });
    await press("Keep Writing");
    await expect(page.getByRole("textbox", { name: "Headline" })).toBeFocused();
    const time = await p95(typist);
    await expect(page.getByRole("contentinfo"), "the upload outlasts the typing").toContainText("Publishing…");
    return time;
  }
  try {
    const [busy, idle] = await sideBySide(
      () => Typist.session(scratch, largeBlog, whileUploading),
      () => Typist.session(scratch, largeBlog, p95),
    );
    const measure = "A character to paint while the site uploads, p95";
    report({ measure, unit: "ms", value: median(busy), against: "no upload", baseline: median(idle), atMost: 1.2 });
  } finally {
    await server.stop();
  }
});
