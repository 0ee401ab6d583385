/** A benchmark of `wedge serve`, beside a bare Node server that sends the same bytes. */
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";
import { createInterface } from "node:readline";
import { expect, test } from "../support/test";
import { blog, lastPost } from "./blog";
import { median, report, sideBySide } from "./figure";
import { OPTIONS } from "./options";
import { NODE, WEDGE } from "./process";

const CONNECTIONS = 16;
const SECONDS = 2;
const OK = "HTTP/1.1 200 ";

const BARE_SERVER = `
  const page = require("node:fs").readFileSync("page.html");
  const headers = { "content-type": "text/html; charset=utf-8", "content-length": page.length };
  const server = require("node:http").createServer((request, response) => response.writeHead(200, headers).end(page));
  server.listen(0, "127.0.0.1", () => console.log("http://127.0.0.1:" + server.address().port));`;

async function addressOf(server: ChildProcessWithoutNullStreams): Promise<URL> {
  for await (const line of createInterface(server.stdout)) {
    const address = /http:\S+/.exec(line)?.[0];
    if (address) return new URL(`/${lastPost(OPTIONS.pages)}.html`, address);
  }
  throw new Error("The server ended without printing its address.");
}

/** Speaks HTTP on bare sockets, because Node's own client is slower than the servers it would be measuring. */
async function requestsPerSecond({ hostname, host, port, pathname }: URL): Promise<number> {
  const request = `GET ${pathname} HTTP/1.1\r\nHost: ${host}\r\n\r\n`;
  const end = performance.now() + SECONDS * 1000;
  let replies = 0;
  const sockets = Array.from({ length: CONNECTIONS }, () => {
    const socket = connect(Number(port), hostname, () => socket.write(request));
    return socket.on("data", (chunk) => {
      if (performance.now() > end) return void socket.destroy();
      if (chunk.toString("latin1", 0, OK.length) !== OK) return;
      replies++;
      socket.write(request);
    });
  });
  await Promise.all(sockets.map((socket) => once(socket, "close")));
  return replies / SECONDS;
}

test("serve", async ({ scratch }) => {
  const servers: ChildProcessWithoutNullStreams[] = [];
  const start = (command: string, ...args: string[]) => {
    const server = spawn(command, args, { cwd: scratch.folder });
    servers.push(server);
    server.stderr.resume();
    return addressOf(server);
  };
  try {
    const wedge = await start(...WEDGE, "serve", scratch.outline("blog.opml", blog(OPTIONS.pages)), "--port", "0");
    const page = await (await fetch(wedge)).text();
    expect(page).toContain("<strong>");
    scratch.write("page.html", page);
    const bare = await start(...NODE, "-e", BARE_SERVER);
    const [ours, theirs] = await sideBySide(
      () => requestsPerSecond(wedge),
      () => requestsPerSecond(bare),
    );
    report({
      measure: "A repeated page",
      unit: "requests/s",
      value: median(ours),
      against: "bare Node server",
      baseline: median(theirs),
      atLeast: 0.5,
    });
  } finally {
    for (const server of servers) server.kill();
  }
});
