import { createReadStream, statSync } from "node:fs";
import { pipeline } from "node:stream";
import type { HttpBindings } from "@hono/node-server";
import { RESPONSE_ALREADY_SENT } from "@hono/node-server/utils/response";
import { stampOf } from "../files/paths";
import { COMMON_HEADERS, type Reply } from "./reply";

function notModified(etag: string | undefined, { incoming }: HttpBindings): Response | undefined {
  const known = incoming.headers["if-none-match"];
  if (!etag || !known || !(known === "*" || known.includes(etag))) return undefined;
  return new Response(null, { status: 304, headers: { ...COMMON_HEADERS, etag } });
}

/** The one range of bytes that a player asks for when it seeks. Any other request gets the whole file. */
function rangeOf(header: string | undefined, size: number): { start: number; end: number } | undefined {
  const [, from, to] = /^bytes=(\d*)-(\d*)$/.exec(header ?? "") ?? [];
  const start = from ? Number(from) : Math.max(0, size - Number(to));
  const end = from && to ? Math.min(Number(to), size - 1) : size - 1;
  return start <= end ? { start, end } : undefined;
}

function streamFile(path: string, contentType: string, bindings: HttpBindings): Response {
  const { incoming, outgoing } = bindings;
  const stats = statSync(path);
  const etag = `"${stampOf(stats).replaceAll(" ", "-")}"`;
  const unchanged = notModified(etag, bindings);
  if (unchanged) return unchanged;
  const isCurrent = (incoming.headers["if-range"] ?? etag) === etag;
  const range = isCurrent ? rangeOf(incoming.headers.range, stats.size) : undefined;
  const status = range ? 206 : 200;
  const headers = {
    ...COMMON_HEADERS,
    etag,
    "accept-ranges": "bytes",
    "content-type": contentType,
    "content-length": String(range ? range.end - range.start + 1 : stats.size),
    ...(range && { "content-range": `bytes ${range.start}-${range.end}/${stats.size}` }),
  };
  if (incoming.method === "HEAD") return new Response(null, { status, headers });
  // When either end fails, the pipeline closes both, and that is all there is to do.
  pipeline(createReadStream(path, range), outgoing.writeHead(status, headers), () => {});
  return RESPONSE_ALREADY_SENT;
}

export function respond(reply: Reply, bindings: HttpBindings): Response {
  if ("path" in reply) return streamFile(reply.path, reply.contentType, bindings);
  const { status, headers, body } = reply;
  return notModified(headers.etag, bindings) ?? new Response(body, { status, headers: { ...headers } });
}
