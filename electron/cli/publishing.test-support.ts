/** Runs `wedge publish` against the test servers. It runs beside them and not in turn, since they share this process. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { readFolder, type TestSite } from "../deploy/test-hosts/test-host.test-support";
import { scratch } from "../files/scratch.test-support";
import { BUILT_COMMAND, opml } from "./shell.test-support";

type Variables = Readonly<Record<string, string | undefined>>;

/** The servers run on Linux only. */
export const HAS_SERVERS = process.platform === "linux";

/** What Wedge adds at the far end, besides the site. */
export const isHousekeeping = (file: string) => /^(\.?wedge-publish\.json|\.nojekyll)$/.test(file);

/** Keeps a server running for the tests of the enclosing `describe`. */
export function running<Server extends { stop(): Promise<void> }>(start: () => Promise<Server>): () => Server {
  let server: Server;
  beforeAll(async () => {
    server = await start();
  });
  afterAll(() => server?.stop());
  return () => server;
}

/** An outline of Markdown pages with these names, whose texts are given. */
export const pages = (texts: Readonly<Record<string, string>>): string =>
  Object.entries(texts)
    .map(([name, words]) => `Page ${name} ::type=markdown ::name=${name}\n  ${words}`)
    .join("\n");

/** A writer's folder, whose profile publishes to a test site. Nothing of this machine's user reaches the command. */
export function writer(site: Pick<TestSite, "profile" | "env" | "files">, outline = pages({ tea: "Hot." })) {
  const disk = scratch({ "home/.keep": "" });
  const setOutline = (indented: string) => disk.write("site/site.opml", opml(indented));
  function setProfile(changes: Variables = {}): void {
    const keys = Object.entries({ ...site.profile, ...changes }).filter(([, value]) => value !== undefined);
    disk.write(
      "site/wedge.ini",
      `[profiles]\n[[live]]\n${keys.map(([key, value]) => `${key} = "${value}"\n`).join("")}`,
    );
  }
  setOutline(outline);
  setProfile();

  function start(args: readonly string[], variables: Variables = {}, program = [process.execPath, BUILT_COMMAND]) {
    const own = { PATH: process.env.PATH, HOME: disk.path("home"), WEDGE_CACHE_DIR: disk.path("cache") };
    const [command = "", ...first] = program;
    const env = { ...own, SOURCE_DATE_EPOCH: "1700000000", ...site.env, ...variables };
    const child = spawn(command, [...first, ...args], { cwd: disk.path("site"), env });
    onTestFinished(() => void child.kill("SIGKILL"));
    const ended = Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
    return { child, ended: ended.then(([stdout, stderr, [status]]) => ({ status, stdout, stderr })) };
  }

  const tryPublishing = (flags: readonly string[] = [], variables: Variables = {}) =>
    start(["publish", "site.opml", ...flags], variables).ended;

  async function publish(flags: readonly string[] = [], variables: Variables = {}) {
    const result = await tryPublishing(flags, variables);
    expect(result.status, result.stderr).toBe(0);
    return result;
  }

  /** Expects the command to fail, and gives its message. */
  async function failure(flags: readonly string[] = [], variables: Variables = {}): Promise<string> {
    const { status, stderr } = await tryPublishing(flags, variables);
    expect(status, stderr).toBe(1);
    return stderr.slice(stderr.lastIndexOf("wedge: "));
  }

  /** The far end must hold a fresh export, byte for byte, and `others`, and nothing more. */
  async function expectPublished(others: Readonly<Record<string, string>> = {}): Promise<void> {
    rmSync(disk.path("fresh"), { recursive: true, force: true });
    expect((await start(["export", "site.opml", disk.path("fresh"), "--profile", "live"]).ended).status).toBe(0);
    const wanted = await readFolder(disk.path("fresh"));
    wanted.delete(".wedge-export.json");
    for (const [file, content] of Object.entries(others)) wanted.set(file, Buffer.from(content));
    const isNetlify = site.profile.publish?.startsWith("netlify:");
    const listed = (files: Map<string, Buffer>) =>
      Object.fromEntries(
        [...files]
          .filter(([file]) => !isHousekeeping(file))
          .map(([file, bytes]) => [isNetlify ? file.toLowerCase() : file, bytes.toString("latin1")]),
      );
    const [found, expected] = [listed(await site.files()), listed(wanted)];
    expect(Object.keys(found).sort()).toEqual(Object.keys(expected).sort());
    expect(Object.keys(found).filter((file) => found[file] !== expected[file])).toEqual([]);
  }

  return { ...disk, setOutline, setProfile, start, tryPublishing, publish, failure, expectPublished };
}
