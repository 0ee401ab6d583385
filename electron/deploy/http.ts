/** One request to a web service that takes a site: S3, Netlify or a git server. */
import { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { type Dispatcher, request } from "undici";
import { version } from "../../package.json";
import { dispatcherFor } from "../net/proxy";
import { connectionFault, quoted } from "./faults";
import { type Connection, watchedChunksOf } from "./host";
import { type Content, sizeOf } from "./plan";
import { MAX_RECORD_BYTES } from "./record";
import { pauseAfter } from "./watchdog";

/** The service is busy or briefly broken. */
const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];
const LONGEST_WAIT_MILLISECONDS = 5 * 60_000;

export interface HttpRequest {
  readonly method?: Dispatcher.HttpMethod;
  readonly url: string;
  /** A function is called anew for each try, for a signature that holds the time. */
  readonly headers?: Record<string, string> | (() => Promise<Record<string, string>>);
  readonly body?: Content;
  readonly onBytes?: (soFar: number) => void;
  readonly maxReplyBytes?: number;
}

export interface HttpReply {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: Buffer;
}

/** The wait that a reply asks for, in milliseconds. `Retry-After` gives seconds or a date, and Netlify gives a time. */
export function waitAskedBy({ status, headers }: Omit<HttpReply, "body">, now = Date.now()): number {
  const after = headers["retry-after"] ?? "";
  if (/^\d+$/.test(after)) return Number(after) * 1000;
  const reset = status === 429 ? Number(headers["x-ratelimit-reset"]) * 1000 : 0;
  return Math.max(0, (Date.parse(after) || reset || now) - now);
}

/** Tries again while the service says that it is busy. A redirect is never followed, since it could take a secret along. */
export async function send(asked: HttpRequest, connection: Connection): Promise<HttpReply> {
  const { host } = new URL(asked.url);
  for (let failures = 1; ; failures++) {
    const reply = await sendOnce(asked, connection);
    if (!PASSING_STATUSES.includes(reply.status)) return reply;
    const trouble = `${host} ${reply.status === 429 ? "is limiting requests" : "has a fault"} (${reply.status}).`;
    const pause = pauseAfter(failures);
    const wait = Math.max(pause ?? 0, waitAskedBy(reply));
    if (wait > LONGEST_WAIT_MILLISECONDS)
      throw new Error(`${trouble} Publish again in ${Math.ceil(wait / 60_000)} minutes.`);
    if (pause === undefined) throw new Error(`${trouble} Publish again later.${saidIn(reply)}`);
    connection.onNotice(`${trouble} Trying again in ${Math.ceil(wait / 1000)} s.`);
    const { signal } = connection.watchdog;
    await sleep(wait, undefined, { signal }).catch(() => signal.throwIfAborted());
  }
}

/** The service's own words for a failure, from JSON, XML or plain text, to be added to a message. */
export function saidIn({ body, headers }: HttpReply): string {
  const text = body.toString("utf8", 0, 10_000);
  const message = /"message"\s*:\s*"((?:[^"\\]|\\.)*)"/.exec(text)?.[1] ?? /<Message>([^<]*)/.exec(text)?.[1];
  const words = quoted(message ?? (headers["content-type"]?.startsWith("text/plain") ? text : ""));
  return words && ` It said: ${words}`;
}

async function sendOnce(asked: HttpRequest, { watchdog }: Connection): Promise<HttpReply> {
  const { method = "GET", body, onBytes, maxReplyBytes = MAX_RECORD_BYTES } = asked;
  const url = new URL(asked.url);
  const dispatcher = dispatcherFor(url);
  const headers = {
    "user-agent": `Wedge/${version}`,
    ...(typeof asked.headers === "function" ? await asked.headers() : asked.headers),
    ...(body && { "content-length": String(sizeOf(body)) }),
  };
  async function exchange(): Promise<HttpReply | undefined> {
    const stream =
      body && sizeOf(body) > 0
        ? Readable.from(watchedChunksOf(body, watchdog, onBytes), { objectMode: false })
        : undefined;
    const limits = { signal: watchdog.signal, headersTimeout: 0, bodyTimeout: 0 };
    const reply = await request(url, { method, headers, body: stream, dispatcher, ...limits });
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of reply.body) {
      watchdog.alive();
      size += chunk.length;
      if (size > maxReplyBytes) return undefined;
      chunks.push(chunk);
    }
    const named = Object.entries(reply.headers).map(([name, value]) => [name, String(value)]);
    return { status: reply.statusCode, headers: Object.fromEntries(named), body: Buffer.concat(chunks) };
  }
  const reply = await watchdog.wait(exchange).catch((error) => {
    throw connectionFault(error, url.host);
  });
  if (!reply) throw new Error(`${url.host} sent a reply that is too large to read.`);
  return reply;
}
