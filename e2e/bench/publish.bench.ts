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
  /** Both sides go as far as the list of changes, and let the site's check end, so that only the upload differs. */
  const typing = (isUploading: boolean) => () =>
    Typist.session(scratch, largeBlog, async (typist) => {
      const { page } = typist.app;
      const [status, patient] = [page.getByRole("contentinfo"), { timeout: 120_000 }];
      const button = (name: string) => page.getByRole("dialog").getByRole("button", { name, exact: true });
      await expect(status).toContainText("No problems", patient);
      scratch.write(typist.file.replace(/[^/]*$/, "wedge.ini"), profileFor(await server.newSite(), server.keyFile));
      await typist.app.menu("publish");
      await button("Yes, It Is Mine").click();
      await expect(button("Publish")).toBeVisible(patient);
      await button(isUploading ? "Publish" : "Cancel").click();
      if (isUploading) {
        await expect(page.getByRole("progressbar", { name: "Sending" })).toBeVisible(patient);
        await button("Keep Writing").click();
      }
      await expect(page.getByRole("textbox", { name: "Headline" })).toBeFocused();
      const time = percentile(await typist.type(OPTIONS.keys), 0.95);
      if (isUploading) await expect(status, "the upload outlasts the typing").toContainText("Publishing…");
      return time;
    });
  try {
    const [busy, idle] = await sideBySide(typing(true), typing(false));
    const measure = "A character to paint while the site uploads, p95";
    report({ measure, unit: "ms", value: median(busy), against: "no upload", baseline: median(idle), atMost: 1.2 });
  } finally {
    await server.stop();
  }
});
