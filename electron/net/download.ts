/** Fetches an address through a cache on disk, which answers when the server cannot be reached. */

import * as v from "valibot";
import { messageOf } from "../../shared/errors";
import { LIMITS } from "../../shared/limits";
import { CacheFolder } from "../files/cache-folder";
import { codeOf } from "../files/file-errors";
import { decodeReply } from "./charset";
import { authorizationFor, type Credentials } from "./credentials";
import { type FetchedReply, RefusedError, request, webAddress } from "./request";

export interface Download {
  readonly bytes: Uint8Array;
  /** The bytes, decoded by the reply's charset. */
  readonly text: string;
}

const CAUSES: Readonly<Record<string, string>> = {
  ECONNREFUSED: "the connection was refused",
  ECONNRESET: "the connection was cut",
  UND_ERR_SOCKET: "the connection was cut",
  ENOTFOUND: "there is no host of that name",
  EAI_AGAIN: "the host's name could not be looked up",
  ENETUNREACH: "the network is out of reach",
  EHOSTUNREACH: "the host is out of reach",
};

const storedHead = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({
    url: v.string(),
    contentType: v.nullable(v.string()),
    etag: v.nullable(v.string()),
    lastModified: v.nullable(v.string()),
  }),
);

/** An entry is one line of JSON, then the body. */
const cache = new CacheFolder("replies", 1);

async function storedReply(key: string): Promise<FetchedReply | undefined> {
  const entry = await cache.get(key);
  if (!entry) return undefined;
  const end = entry.indexOf("\n");
  const head = v.safeParse(storedHead, entry.toString("utf8", 0, end));
  return head.success ? { ...head.output, bytes: entry.subarray(end + 1) } : undefined;
}

function storeReply(key: string, { bytes, ...head }: FetchedReply): Promise<void> {
  return cache.set(key, Buffer.concat([Buffer.from(`${JSON.stringify(head)}\n`), bytes]));
}

/** `fetch` says only "fetch failed", and keeps the reason in a chain of causes. */
function causeOf(error: unknown): string {
  if (error instanceof Error && error.cause) return causeOf(error.cause);
  return CAUSES[codeOf(error) ?? ""] ?? messageOf(error);
}

async function replyFrom(url: URL, credentials: Credentials, milliseconds: number): Promise<FetchedReply> {
  // With the login in the key, an outline that lacks it cannot read what another fetched with it.
  const key = `${url.href}\n${authorizationFor(url, url, credentials) ?? ""}`;
  const stored = await storedReply(key);
  const signal = AbortSignal.timeout(milliseconds);
  try {
    const reply = await request(url, { credentials, stored, signal });
    if (reply !== stored) await storeReply(key, reply);
    return reply;
  } catch (error) {
    if (error instanceof RefusedError) throw error;
    if (stored) return stored;
    throw signal.aborted ? new Error(`it took longer than the limit of ${milliseconds / 1000} seconds`) : error;
  }
}

/** Rejects with a message for the user that names the address and the cause. */
export async function download(
  address: string,
  credentials: Credentials = {},
  milliseconds: number = LIMITS.fetchMilliseconds,
): Promise<Download> {
  try {
    const { bytes, contentType } = await replyFrom(webAddress(address), credentials, milliseconds);
    return { bytes, text: decodeReply(bytes, contentType) };
  } catch (error) {
    throw new Error(`Could not fetch ${address}: ${causeOf(error)}.`);
  }
}
