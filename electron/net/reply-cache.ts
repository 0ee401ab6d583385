import * as v from "valibot";
import { CacheFolder } from "../files/cache-folder";

const replyHead = v.object({
  /** Where the redirects ended. The validators belong to this address. */
  url: v.string(),
  contentType: v.nullable(v.string()),
  etag: v.nullable(v.string()),
  lastModified: v.nullable(v.string()),
});
const storedHead = v.pipe(v.string(), v.parseJson(), replyHead);

export interface Reply extends v.InferOutput<typeof replyHead> {
  readonly bytes: Buffer;
}

/** An entry is one line of JSON, then the body. */
const cache = new CacheFolder("replies", 1);

export async function storedReply(key: string): Promise<Reply | undefined> {
  const entry = await cache.get(key);
  if (!entry) return undefined;
  const end = entry.indexOf("\n");
  const head = v.safeParse(storedHead, entry.toString("utf8", 0, end));
  return head.success ? { ...head.output, bytes: entry.subarray(end + 1) } : undefined;
}

export function storeReply(key: string, { bytes, ...head }: Reply): Promise<void> {
  return cache.set(key, Buffer.concat([Buffer.from(`${JSON.stringify(head)}\n`), bytes]));
}
