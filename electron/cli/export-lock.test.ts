/** Exports into one folder from several processes of the built command. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { createServer } from "node:http";
import { expect, onTestFinished, test, vi } from "vitest";
import { scratch } from "../files/scratch.test-support";
import { BUILT_COMMAND, opml } from "./shell.test-support";

const page = (name, text = "text") => `${name} ::type=html\n  ${text}`;

/** The export of `slow.opml` stays in the middle of its work until `answer` is called. */
async function sites() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const disk = scratch({
    "slow.opml": opml(page("slow", `<%includeHTTP ("http://127.0.0.1:${server.address().port}/")%>`)),
    "quick.opml": opml(page("quick")),
    "last.opml": opml(page("last")),
  });
  vi.stubEnv("no_proxy", "*");

  function start(name) {
    const args = [BUILT_COMMAND, "export", `${name}.opml`, "out", "--allow-network"];
    const child = spawn(process.execPath, args, { cwd: disk.path() });
    onTestFinished(() => void child.kill());
    const said = once(child.stdout, "data").then(String);
    return { child, said, status: once(child, "close").then(([status]) => status) };
  }

  const slow = start("slow");
  const [, response] = await once(server, "request");
  const listing = () => readdirSync(disk.path("out")).filter((name) => name !== "wedge-assets");
  return { slow, start, listing, answer: () => response.end("at last") };
}

test("a second export waits for the first, and no page of either outlives the third", async () => {
  const { slow, start, listing, answer } = await sites();
  const quick = start("quick");
  const said = await quick.said;
  answer();
  expect([await slow.status, await quick.status, await start("last").status]).toEqual([0, 0, 0]);
  expect(listing()).toEqual([".wedge-export.json", "404.html", "index.html", "last.html"]);
  expect(said).toBe("Waiting for another export to out to finish.\n");
});

test("a killed export keeps no other waiting, and leaves nothing in the folder", async () => {
  const { slow, start, listing } = await sites();
  const quick = start("quick");
  expect(await quick.said).toContain("Waiting");
  slow.child.kill("SIGKILL");
  expect(await quick.status).toBe(0);
  expect(listing()).toEqual([".wedge-export.json", "404.html", "index.html", "quick.html"]);
});
