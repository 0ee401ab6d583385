/** Gets the programs that the servers in electron/deploy/test-hosts run. Those tests are for Linux only. */
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { run } from "./project.mjs";
import { canInstallPackages, hasCommand, installSystemPackages, isDebian } from "./system.mjs";

const SEAWEEDFS = "seaweedfs=4.18";

const { WEDGE_CACHE_DIR, XDG_CACHE_HOME } = process.env;
/** The tests look here too, by way of electron/files/user-cache.ts. */
const FOLDER = path.resolve(
  WEDGE_CACHE_DIR || path.join(XDG_CACHE_HOME || path.join(homedir(), ".cache"), "wedge"),
  "test-servers",
);

/** The SSH server, and the commands that are run through it. */
export function installSshServer() {
  if (process.platform !== "linux") return;
  // The loader complains of a library that it cannot find, and goes on without it.
  const lacksWrapper =
    spawnSync("true", { env: { ...process.env, LD_PRELOAD: "libnss_wrapper.so" } }).stderr.length > 0;
  installSystemPackages([
    ...["git", "rsync", "openssl"].filter((command) => !hasCommand(command)),
    ...(hasCommand("ssh-keygen") ? [] : ["openssh-client"]),
    ...(lacksWrapper ? ["libnss-wrapper"] : []),
  ]);
  unpackServer("openssh-server", "usr/sbin/sshd");
}

export function installTestServers() {
  if (process.platform !== "linux") return;
  installSshServer();
  unpackServer("vsftpd", "usr/sbin/vsftpd");
  installSeaweedfs();
}

/**
 * Unpacks a Debian package unless the system has its program. Installing it would add accounts and start a service
 * that listens on every address. Only the libraries that it needs are installed.
 * @param {string} name
 * @param {string} program
 */
function unpackServer(name, program) {
  if (existsSync(path.join("/", program)) || existsSync(path.join(FOLDER, name))) return;
  if (!isDebian()) return installSystemPackages([name]);
  console.error(`Unpacking ${name} into ${FOLDER}...`);
  makeFolder(name, (target, work) => {
    if (canInstallPackages()) run(["apt-get", "update", "-qq"]);
    run(["apt-get", "download", "-qq", name], { cwd: work });
    const archive = path.join(work, readdirSync(work)[0] ?? "");
    run(["dpkg-deb", "--extract", archive, target]);
    const programs = [program, "usr/lib/openssh/sshd-session"].map((file) => path.join(target, file));
    if (!outputOf("ldd", ...programs).includes("not found")) return;
    const needs = outputOf("dpkg-deb", "--field", archive, "Depends").trim().split(", ");
    installSystemPackages(needs.filter((need) => need.startsWith("lib")));
  });
}

function installSeaweedfs() {
  if (hasCommand("weed") || existsSync(path.join(FOLDER, "seaweedfs"))) return;
  if (!hasCommand("micromamba")) {
    throw new Error(
      "The tests of publishing to S3 need SeaweedFS. Install micromamba, which gets it from conda-forge, " +
        "or put SeaweedFS's own command, weed, on the PATH.",
    );
  }
  console.error(`Installing ${SEAWEEDFS} into ${FOLDER}...`);
  makeFolder("seaweedfs", (target, work) => {
    // With a home of its own, micromamba neither reads nor changes the user's settings and environments.
    const env = { ...process.env, HOME: work, MAMBA_ROOT_PREFIX: path.join(work, "root") };
    const options = ["--yes", "--quiet", "--no-rc", "--override-channels", "--channel", "conda-forge"];
    run(["micromamba", "create", ...options, "--prefix", target, SEAWEEDFS], { env });
  });
}

/**
 * Fills a folder in another place and then moves it, so that one that exists is complete.
 * @param {string} name
 * @param {(target: string, work: string) => void} fill
 */
function makeFolder(name, fill) {
  mkdirSync(FOLDER, { recursive: true, mode: 0o700 });
  const work = mkdtempSync(path.join(FOLDER, "partial-"));
  // A command that fails ends the process, which would skip a `finally`.
  process.once("exit", () => rmSync(work, { recursive: true, force: true }));
  fill(path.join(work, name), work);
  renameSync(path.join(work, name), path.join(FOLDER, name));
}

/**
 * @param {string} command
 * @param {string[]} args
 */
const outputOf = (command, ...args) => spawnSync(command, args, { encoding: "utf8" }).stdout;
