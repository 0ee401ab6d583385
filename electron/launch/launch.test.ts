import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import path from "node:path";
import { beforeEach, describe, expect, it } from "vitest";
import { FALLBACK_RUNS_HERE } from "./fallback";
import { Installation, ROOT } from "./launch.test-support";

let wedge: Installation;
beforeEach(() => {
  wedge = new Installation();
});

describe.runIf(FALLBACK_RUNS_HERE)("opening the app", () => {
  it("gives Electron the package's folder and the arguments as typed, and passes on its status", async () => {
    const electron = wedge.shellScript("electron", 'printf "%s\\n" "$@" "node=$ELECTRON_RUN_AS_NODE"; exit 7');
    const { stdout, status } = await wedge.open({ WEDGE_ELECTRON: electron, ELECTRON_RUN_AS_NODE: "1" }, [
      "a $b.opml",
      "--x=1",
    ]);
    const sandbox = process.getuid() === 0 ? ["--no-sandbox"] : [];
    expect(stdout.trim().split("\n")).toEqual([...sandbox, wedge.path("wedge"), "a $b.opml", "--x=1", "node="]);
    expect(status).toBe(7);
  });

  it("stops the app when the command is stopped", async () => {
    const child = await wedge.start({ WEDGE_ELECTRON: wedge.shellScript("electron", "echo started; exec sleep 60") });
    await once(child.stdout, "data");
    child.kill("SIGTERM");
    expect(await once(child, "close")).toEqual([143, null]);
  });

  it("names the export command when there is no display", async () => {
    expect(await wedge.open({ DISPLAY: "" })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/no display.*wedge export/),
    });
  });

  it("says when WEDGE_ELECTRON names nothing", async () => {
    const stderr = "WEDGE_ELECTRON names /no/electron, which does not exist.\n";
    expect(await wedge.open({ WEDGE_ELECTRON: "/no/electron" })).toMatchObject({ status: 1, stderr });
  });

  it("names the packages to install when a library is missing", async () => {
    wedge.shellScript("bin/ldd", "echo 'libnss3.so => not found'");
    const { stderr, status } = await wedge.open({ WEDGE_ELECTRON: wedge.shellScript("electron", "") });
    expect(stderr).toMatch(/apt-get satisfy .*libnss3/);
    expect(status).toBe(1);
  });

  it("uses the official Electron, without a word, once it is downloaded", async () => {
    wedge.addElectronPackage();
    const { version } = JSON.parse(wedge.read("wedge/node_modules/electron/package.json"));
    wedge.write("wedge/node_modules/electron/dist/version", version);
    wedge.write("wedge/node_modules/electron/path.txt", "electron");
    wedge.shellScript("wedge/node_modules/electron/dist/electron", "echo official");
    expect(await wedge.open()).toEqual({ stdout: "official\n", stderr: "", status: 0 });
  });
});

describe.runIf(FALLBACK_RUNS_HERE)("with neither the official Electron nor micromamba in reach", () => {
  it("opening the app says what is missing and the ways to get it", async () => {
    wedge.addElectronPackage();
    const { stderr, status } = await wedge.open();
    expect(stderr).toMatch(/The official one: it could not be downloaded \(.*404/);
    expect(stderr).toContain("The fallback: micromamba is not on the PATH.");
    expect(stderr).toMatch(/HTTPS_PROXY.*ELECTRON_MIRROR.*\n.*micromamba.*\n.*WEDGE_ELECTRON.*\n.*wedge export/);
    expect(stderr).not.toMatch(/Using the fallback|^\s+at /m);
    expect(status).toBe(1);
  });

  it("the command line works, and looks for neither", () => {
    wedge.outline("site.opml", "Harbour ::type=markdown\n  The tide is out.");
    wedge.shellScript("bin/micromamba", `touch ${wedge.path("asked")}; exit 1`);
    const env = { PATH: wedge.path("bin"), HOME: wedge.folder, WEDGE_ELECTRON: "fallback" };
    const run = (...args) =>
      execFileSync(process.execPath, [path.join(ROOT, "dist/cli.cjs"), ...args], {
        cwd: wedge.folder,
        env,
        stdio: "pipe",
      });
    run("check", "site.opml");
    run("convert", "site.opml", "site.md");
    run("export", "site.opml", "out");
    expect(String(run("render", "site.opml", "/harbour"))).toContain("The tide is out.");
    expect(wedge.read("out/harbour.html")).toContain("The tide is out.");
    expect(existsSync(wedge.path("asked"))).toBe(false);
  });

  it("npm ci runs no script of a package that downloads Electron", async () => {
    const { packages } = (await import("../../package-lock.json")).default;
    expect(packages["node_modules/electron"]).not.toHaveProperty("hasInstallScript");
  });
});
