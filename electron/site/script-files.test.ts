import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { sketch } from "../../shared/outline/sketch";
import { openSite } from "../engine";
import { scratch } from "../files/scratch.test-support";
import { createDiskHost } from "./disk-host";

async function render(script) {
  const disk = scratch({
    "outside.txt": "secret",
    "site/site.opml": "secret",
    "site/wedge.ini": "[hosts] secret",
    "site/.env": "secret",
    "site/notes/open.txt": "open",
  });
  symlinkSync(disk.path("outside.txt"), disk.path("site/link.txt"));
  symlinkSync(disk.path("site/wedge.ini"), disk.path("site/settings.txt"));
  const setup = { name: "site.opml", folder: disk.path("site") };
  const outline = sketch(`a ::type=html\n  <% ${script.replace("ROOT", disk.path().replaceAll("\\", "/"))} %>`);
  const { body, problems } = await openSite(outline, { ...setup, host: createDiskHost(setup) }).render("/a");
  return { body: body.trim(), messages: problems.map(({ message }) => message) };
}

describe("a script on a real disk", () => {
  it("reads a file in the outline's folder", async () => {
    expect(await render('file.readWholeFile ("notes/../notes/open.txt")')).toEqual({ body: "open", messages: [] });
  });

  const PRIVATE = [
    "../outside.txt",
    "..\\\\outside.txt",
    "ROOT/outside.txt",
    "link.txt",
    "wedge.ini",
    "settings.txt",
    ".env",
  ];

  it.each([...PRIVATE, "site.opml"])("cannot read %s", async (path) => {
    const refused = { body: "", messages: [expect.stringContaining("failed")] };
    expect(await render(`file.readWholeFile ("${path}")`)).toEqual(refused);
    expect(await render(`"" + include ("${path}")`)).toEqual(refused);
  });

  it.each(PRIVATE)("cannot tell that %s exists", async (path) => {
    expect((await render(`file.exists ("${path}")`)).body).toBe("false");
  });

  it("cannot fetch through a macro while the network is not allowed", async () => {
    const answer = vi.fn((_request, reply) => reply.end("secret"));
    const server = createServer(answer).listen(0, "127.0.0.1");
    onTestFinished(() => void server.close());
    await once(server, "listening");
    const { body, messages } = await render(`"" + includeHTTP ("http://127.0.0.1:${server.address().port}/")`);
    expect([body, messages]).toEqual(["", [expect.stringMatching(/allow/i)]]);
    expect(answer).not.toHaveBeenCalled();
  });
});
