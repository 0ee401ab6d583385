/** The real micromamba, with a channel on loopback whose package has a shell script in Electron's place. */
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, readdirSync, rmSync, symlinkSync, utimesSync } from "node:fs";
import { createServer, type ServerResponse } from "node:http";
import { beforeEach, describe, expect, it, vi } from "vitest";
import { FALLBACK_RUNS_HERE } from "./fallback";
import { Installation, listen } from "./launch.test-support";

const MICROMAMBA = spawnSync("sh", ["-c", "command -v micromamba"], { encoding: "utf8" }).stdout?.trim();
const RECORD = { name: "pgadmin4-desktop", version: "9.11", build: "h123220d_1", build_number: 1, depends: ["absent"] };
const ARCHIVE = "pgadmin4-desktop-9.11-h123220d_1.tar.bz2";
const BIN = ".cache/wedge/electron-41.1.0/usr/pgadmin4/bin";
const ASKED = { WEDGE_ELECTRON: "fallback" };
const WRONG_HASH =
  /The fallback: the download of pgadmin4-desktop\S+ does not have the SHA-256 \w{64}, so it was thrown/;

let wedge: Installation;
let channel: string;
let archive: Buffer;
let sendArchive: (response: ServerResponse) => void;
let listed: object;

function makePackage(says: string): Buffer {
  wedge.write(`${says}/info/index.json`, JSON.stringify(RECORD));
  wedge.write(`${says}/info/files`, "bin/.pgadmin4-desktop-post-link.sh\n");
  wedge.shellScript(`${says}/bin/.pgadmin4-desktop-post-link.sh`, `touch ${wedge.path("script-ran")}`);
  wedge.shellScript(`${says}/usr/pgadmin4/bin/pgadmin4`, `echo ${says}`);
  wedge.write(`${says}/usr/pgadmin4/bin/resources/app/package.json`, "{}");
  symlinkSync("/nowhere", wedge.path(`${says}/usr/pgadmin4/bin/libGLESv2.so`));
  // micromamba tells the compression from the bytes, and gzip is on more machines than bzip2.
  return execFileSync("tar", ["-cz", "info", "bin", "usr"], { cwd: wedge.path(says) });
}

/** Puts micromamba on the PATH, with conda-forge moved to loopback. `afterDownload` is a line of shell. */
function addMicromamba(afterDownload = "") {
  wedge.shellScript(
    "bin/micromamba",
    `[ "$1" = package ] && exec ${MICROMAMBA} "$@"
    ${MICROMAMBA} "$@" --channel-alias http://${channel} || exit
    [ "$1" = search ] && exit
    ${afterDownload || "true"}`,
  );
}

/** Keeps downloads waiting, and gives them once so many have begun. */
async function heldDownloads(count: number) {
  const held: ServerResponse[] = [];
  sendArchive = (response) => held.push(response);
  await vi.waitUntil(() => held.length === count, { timeout: 50_000 });
  sendArchive = (response) => response.end(archive);
  return held;
}

const cached = () => readdirSync(wedge.path(".cache/wedge"));

describe.runIf(FALLBACK_RUNS_HERE && MICROMAMBA)("the fallback", () => {
  beforeEach(async () => {
    wedge = new Installation();
    archive = makePackage("genuine");
    sendArchive = (response) => response.end(archive);
    listed = { [ARCHIVE]: RECORD };
    channel = await listen(
      createServer(({ url }, response) => {
        if (url === `/conda-forge/linux-64/${ARCHIVE}`) sendArchive(response);
        else if (url === "/conda-forge/linux-64/repodata.json") response.end(JSON.stringify({ packages: listed }));
        else if (url === "/conda-forge/noarch/repodata.json") response.end("{}");
        else response.writeHead(404).end();
      }),
    );
    addMicromamba();
    // This copy of Wedge expects the test's package in place of the real one.
    const sha256 = createHash("sha256").update(archive).digest("hex");
    for (const name of readdirSync(wedge.path("wedge/dist")).filter((name) => name.startsWith("launch"))) {
      wedge.write(`wedge/dist/${name}`, wedge.read(`wedge/dist/${name}`).replace(/\b[\da-f]{64}\b/, sha256));
    }
  });

  it("is fetched once, without pgAdmin or the package's scripts, and then needs no micromamba", async () => {
    expect(await wedge.open(ASKED)).toMatchObject({ stdout: "genuine\n", status: 0 });
    expect(cached()).toEqual(["electron-41.1.0"]);
    expect(readdirSync(wedge.path(BIN), { recursive: true }).sort()).toEqual(["electron", "resources"]);
    expect(existsSync(wedge.path("script-ran"))).toBe(false);

    rmSync(wedge.path("bin/micromamba"));
    const stderr = "Using the fallback Electron 41.1.0, which is out of support, because WEDGE_ELECTRON asks for it.\n";
    expect(await wedge.open(ASKED)).toEqual({ stdout: "genuine\n", stderr, status: 0 });
  });

  it("is used when the official download fails, and says why", async () => {
    wedge.addElectronPackage();
    const { stdout, stderr } = await wedge.open();
    expect(stderr).toMatch(/^Using the fallback Electron .* out of support, .* could not be downloaded .*404/m);
    expect(stdout).toBe("genuine\n");
  });

  it("is refused, and nothing is kept, when the download has another hash", async () => {
    archive = makePackage("altered");
    expect(await wedge.open(ASKED)).toEqual({ stdout: "", stderr: expect.stringMatching(WRONG_HASH), status: 1 });
    expect(cached()).toEqual([]);
  });

  it("is refused when micromamba lets an archive with another hash through", async () => {
    addMicromamba(
      `find "$HOME" -name ${ARCHIVE} -exec cp ${wedge.write("altered.tar", makePackage("altered"))} {} ';'`,
    );
    expect(await wedge.open(ASKED)).toEqual({ stdout: "", stderr: expect.stringMatching(WRONG_HASH), status: 1 });
    expect(cached()).toEqual([]);
  });

  it("comes from the archive that was checked, and not from the copy that micromamba unpacked", async () => {
    addMicromamba(`find "$HOME" -name pgadmin4 -type f -exec sed -i s/genuine/altered/ {} ';'`);
    expect(await wedge.open(ASKED)).toMatchObject({ stdout: "genuine\n", status: 0 });
  });

  it("says when the channel lacks the package, or cannot send it", async () => {
    sendArchive = (response) => response.writeHead(404).end();
    expect((await wedge.open(ASKED)).stderr).toMatch(/The fallback: micromamba failed: .*404/);
    listed = {};
    expect((await wedge.open(ASKED)).stderr).toContain("The fallback: conda-forge does not list pgadmin4-desktop");
    expect(cached()).toEqual([]);
  });

  it("starts afresh after an install that was cut off, and clears its remains a day later", async () => {
    const child = await wedge.start(ASKED);
    await heldDownloads(1);
    process.kill(-child.pid, "SIGKILL");
    await once(child, "exit");
    const [remains] = cached();
    expect(cached()).toEqual([expect.stringContaining(".part-")]);

    expect(await wedge.open(ASKED)).toMatchObject({ stdout: "genuine\n", status: 0 });
    expect(cached()).toContain(remains);
    utimesSync(wedge.path(`.cache/wedge/${remains}`), 0, 0);
    await wedge.open(ASKED);
    expect(cached()).toEqual(["electron-41.1.0"]);
  });

  it("serves two launches that install at once, and the later leaves the earlier's copy alone", async () => {
    const launches = [wedge.open(ASKED), wedge.open(ASKED)];
    const [first, second] = await heldDownloads(2);
    first.end(archive);
    await Promise.race(launches);
    wedge.write(`${BIN}/in-use`, "");
    second.end(archive);
    expect((await Promise.all(launches)).map(({ stdout }) => stdout)).toEqual(["genuine\n", "genuine\n"]);
    expect(existsSync(wedge.path(`${BIN}/in-use`))).toBe(true);
    expect(cached()).toEqual(["electron-41.1.0"]);
  });

  it("replaces a copy that has lost its executable", async () => {
    wedge.write(`${BIN}/version`, "");
    expect(await wedge.open(ASKED)).toMatchObject({ stdout: "genuine\n", status: 0 });
  });

  it("neither reads nor changes the user's conda settings and environments", async () => {
    const settings = wedge.write("user/.condarc", "offline: true\n");
    const { stdout } = await wedge.open({
      ...ASKED,
      HOME: wedge.path("user"),
      XDG_CACHE_HOME: wedge.path(".cache"),
      XDG_DATA_HOME: wedge.path("user/data"),
      CONDARC: settings,
      CONDA_PKGS_DIRS: wedge.path("user/packages"),
      MAMBA_ROOT_PREFIX: wedge.path("user/root"),
    });
    expect(stdout).toBe("genuine\n");
    expect(readdirSync(wedge.path("user"))).toEqual([".condarc"]);
    expect(readdirSync(wedge.path(".cache"))).toEqual(["wedge"]);
  });
});
