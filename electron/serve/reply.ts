import { createHash } from "node:crypto";

/** What to send for an address: bytes that are ready, or a file to stream. */
export type Reply = BytesReply | { readonly path: string; readonly contentType: string };

export interface BytesReply {
  readonly status: 200 | 302 | 400 | 404 | 500;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: Uint8Array<ArrayBuffer>;
}

/** Browsers may keep a copy but must ask before they show it, since the outline can change at any moment. */
export const COMMON_HEADERS = { "cache-control": "no-cache", "x-content-type-options": "nosniff" };

/** A page's `contentType` is the author's text, and a header cannot hold just any. */
const usableType = (contentType: string) => (/^[ -~]+$/.test(contentType) ? contentType : "text/plain; charset=utf-8");

export function bytesReply(
  status: BytesReply["status"],
  contentType: string,
  content: string | Uint8Array,
): BytesReply {
  const body = Buffer.from(content);
  const headers = {
    ...COMMON_HEADERS,
    "content-type": usableType(contentType),
    "content-length": String(body.length),
    ...(status === 200 && { etag: `"${createHash("sha1").update(body).digest("base64url")}"` }),
  };
  return { status, headers, body };
}

export const textReply = (status: BytesReply["status"], text: string): BytesReply =>
  bytesReply(status, "text/plain; charset=utf-8", `${text}\n`);

/** Never permanent: a browser would remember that after the outline has changed. */
export function redirectReply(location: string): BytesReply {
  const encoded = location.replace(/[^!-~]+/g, (text) =>
    Buffer.from(text).toString("hex").toUpperCase().replace(/../g, "%$&"),
  );
  const { headers, body } = textReply(302, `This page is at ${encoded}`);
  return { status: 302, headers: { ...headers, location: encoded }, body };
}
